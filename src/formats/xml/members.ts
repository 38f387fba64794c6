import type { ObjectLayout, PropertyLayout } from '../../core/stream/layout.js';
import type { Children } from '../../core/stream/read/structure-parser.js';
import type { Element } from './document.js';
import { hintsOf, isUnwrapped } from './hints.js';
import { arrayView, childrenOf, isSchemaLocation, isWrapper, naturalView, type View } from './views.js';
import { ID_ATTRIBUTES, isBlank, TEXT_NAME } from './vocabulary.js';

const ID_NAMES = new Map([...ID_ATTRIBUTES].map(([name, attribute]) => [attribute, name]));

function groupBy(elements: readonly Element[], keyOf: (element: Element) => string): Map<string, Element[]> {
  const groups = new Map<string, Element[]>();
  for (const element of elements) {
    const key = keyOf(element);
    if (groups.has(key)) groups.get(key)!.push(element);
    else groups.set(key, [element]);
  }
  return groups;
}

/**
 * The attributes and children under the names that they are read by, which are their local names. Where a property's
 * name occurs both in its own namespace and in another, as `link` and `atom:link` do, the others keep their prefixes.
 */
function groupMembers(owner: Element, layout: ObjectLayout | undefined): Map<string, Element[]> {
  const isAtHome = ({ name, namespace, isAttribute }: Element): boolean => {
    const property = layout?.properties.get(name);
    return !!property && namespace === (hintsOf(property).namespace ?? (isAttribute ? '' : owner.namespace));
  };
  const claimed = new Set(owner.members.filter(isAtHome).map(({ name }) => name));
  const members = owner.members.filter((member) => !isSchemaLocation(member) || layout?.properties.has(member.name));
  return groupBy(members, (member) => {
    const { name } = member;
    if (claimed.has(name)) return isAtHome(member) ? name : member.qualifiedName;
    return (member.isAttribute && !layout?.properties.has(name) && ID_NAMES.get(name)) || name;
  });
}

function viewOfGroup(
  group: readonly Element[],
  property: PropertyLayout | undefined,
  defaultUseWrapper: boolean,
): View {
  const [first] = group;
  if (isUnwrapped(property, defaultUseWrapper)) return arrayView(first, group);
  if (property?.isSequence) {
    // An element that is no wrapper is presented as it is, for the type to refuse or to convert.
    const odd = group.find((element) => !isWrapper(element));
    if (!odd) return arrayView(first, group.flatMap(childrenOf));
    return group.length === 1 ? naturalView(odd) : arrayView(first, group);
  }
  return group.length === 1 ? naturalView(first, 'wrapper or item') : arrayView(first, group);
}

/** The text as a member, if there is any or if the class has a member that takes it. */
function textMember(owner: Element, layout: ObjectLayout | undefined): [string, View] | undefined {
  const name = [...(layout?.properties ?? [])].find(([, property]) => hintsOf(property).isText)?.[0];
  const isIndentation = owner.hasChildren && owner.text !== '' && !owner.isNil;
  if (isBlank(owner.text) && (name === undefined || isIndentation)) return undefined;
  const text = { ...owner, isAttribute: true, members: [], hasChildren: false, shape: undefined };
  return [name ?? TEXT_NAME, naturalView(text)];
}

/** An element's attributes, children and text as the members of an object. Elements of one name make one member. */
export function membersOf(
  owner: Element,
  layout: ObjectLayout | undefined,
  defaultUseWrapper: boolean,
): Children<View> {
  const names: string[] = [];
  const values: View[] = [];
  for (const [name, group] of groupMembers(owner, layout)) {
    names.push(name);
    values.push(viewOfGroup(group, layout?.properties.get(name), defaultUseWrapper));
  }
  const [name, text] = textMember(owner, layout) ?? [];
  return text ? { names: [...names, name!], values: [...values, text] } : { names, values };
}
