import type { Children } from '../../../core/stream/read/structure-parser.js';
import { hintsOf } from '../hints.js';
import { isBlank, TEXT_NAME } from '../vocabulary.js';
import { type ClassNames, type Member, plainNameOf } from './class-names.js';
import { canWrap, type Element, isInstruction, isOnlyText, labelOf } from './element.js';
import { itemsByName, type Misfit, type Run } from './lists.js';
import { arrayView, naturalView, type View } from './views.js';

/** A member that would take an attribute or element. Of several claims, the one with the lowest rank holds. */
interface Claim {
  readonly member: Member;
  readonly rank: number;
}

interface Group {
  readonly name: string;
  readonly member: Member | undefined;
  readonly elements: Element[];
}

/** How well an element's namespace suits a member, from the best to the worst. */
const NAMESPACE_RANKS = { stated: 0, owners: 1, none: 2, foreign: 3 };

function namespaceMatchOf(
  { pattern, list, property }: Member,
  element: Element,
  owner: Element,
): keyof typeof NAMESPACE_RANKS | undefined {
  if (!pattern.allowsNamespaceOf(element)) {
    // One item that is written in place of its list has the namespace of the items.
    const isBareItem =
      list === 'wrapped' && !canWrap(element) && element.namespace === (hintsOf(property).namespace ?? '');
    return isBareItem ? 'foreign' : undefined;
  }
  if (pattern.isQualified) return 'stated';
  if (isInstruction(element)) return /schemaLocation/i.test(element.name) ? 'foreign' : undefined;
  if (element.namespace === (element.isAttribute ? '' : owner.namespace)) return 'owners';
  return element.namespace === '' ? 'none' : 'foreign';
}

function claimOn(element: Element, owner: Element, names: ClassNames): Claim | undefined {
  const hiddenName = names.hiddenNameOf(element);
  let best: Claim | undefined;
  for (const member of names.membersNamed(element)) {
    const namespace = namespaceMatchOf(member, element, owner);
    if (namespace === undefined) continue;
    // What may be a hidden member's must not surface in another that merely has the same local name.
    if (hiddenName && namespace !== 'stated' && (namespace === 'foreign' || hiddenName === element.qualifiedName))
      continue;
    // The namespace counts first, and then whether both are attributes or both elements.
    const rank =
      NAMESPACE_RANKS[namespace] * 2 + Number(element.isAttribute !== !!hintsOf(member.property).isAttribute);
    const winsTie = rank === best?.rank && member.pattern.localName === element.name;
    if (!best || rank < best.rank || winsTie) best = { member, rank };
  }
  return best;
}

/** The name of what no member takes. Where a member has its local name, it needs another that no member has. */
function unclaimedNameOf(element: Element, names: ClassNames | undefined): string {
  const { name, qualifiedName, namespace, isAttribute } = element;
  const hiddenName = names?.hiddenNameOf(element);
  if (hiddenName) return hiddenName;
  if (!names?.membersNamed(element).length || !names.hasName(name)) return plainNameOf(element);
  if (qualifiedName !== name && !names.hasName(qualifiedName)) return qualifiedName;
  return namespace ? `{${namespace}}${name}` : isAttribute ? `[${name}]` : `<${name}>`;
}

/** The list whose wrapper is missing, if an element that no member takes has the name of its items. */
function listLackingWrapper(
  element: Element,
  names: ClassNames,
  ranks: ReadonlyMap<Member, number>,
): Member | undefined {
  if (element.isAttribute || names.others === 'collect' || names.knows(element)) return undefined;
  const lists = names.namedLists.filter(({ items }) => names.matches(items!, element));
  return lists.some((list) => ranks.has(list)) ? undefined : lists[0];
}

/** The attributes and children, grouped by the member that takes them, or else by name. */
function groupsOf(owner: Element, names: ClassNames | undefined): Iterable<Group> {
  const claims = names ? owner.members.map((element) => claimOn(element, owner, names)) : [];
  const ranks = new Map<Member, number>();
  for (const claim of claims)
    if (claim) ranks.set(claim.member, Math.min(claim.rank, ranks.get(claim.member) ?? Infinity));
  const groups = new Map<unknown, Group>();
  owner.members.forEach((element, index) => {
    const claim = claims[index];
    const holds = claim && claim.rank === ranks.get(claim.member);
    const member = holds ? claim.member : names && listLackingWrapper(element, names, ranks);
    if (!member && isInstruction(element)) return;
    const name = member?.name ?? unclaimedNameOf(element, names);
    // A list gathers what comes under its aliases too.
    const key = member?.list ? member.property : name;
    if (groups.has(key)) groups.get(key)!.elements.push(element);
    else groups.set(key, { name, member, elements: [element] });
  });
  return groups.values();
}

function viewOf({ member, elements }: Group, owner: ClassNames | undefined): View {
  const [first, second] = elements;
  const role = !member?.list ? 'either' : member.list === 'wrapped' ? 'wrapper' : 'item';
  const run: Run | undefined =
    member?.property.isSequence && !member.list ? undefined : { elements, role, member, owner };
  const items = member?.list && itemsByName(run!);
  if (items) return arrayView(first, items, run);
  // A repeated element is placed at its second occurrence, which is the fault where one value is expected.
  return second ? arrayView(second, elements, run) : naturalView(first, run, member?.property.value);
}

/** The text as a member, if there is any or if the class has a member that takes it. */
function textOf(owner: Element, names: ClassNames | undefined): View | undefined {
  const isIndentation = owner.hasChildren && owner.text !== '' && !owner.isNil;
  if (isBlank(owner.text) && (names?.textName === undefined || isIndentation)) return undefined;
  return naturalView({ ...owner, isAttribute: true, members: [], hasChildren: false, shape: undefined });
}

/** An element's attributes, children and text as the members of an object. Elements of one name make one member. */
export function membersOf(owner: Element, classNames: ClassNames | undefined): Children<View> {
  const names: string[] = [];
  const values: View[] = [];
  for (const group of groupsOf(owner, classNames)) {
    names.push(group.name);
    values.push(viewOf(group, classNames));
  }
  const text = textOf(owner, classNames);
  return text ? { names: [...names, classNames?.textName ?? TEXT_NAME], values: [...values, text] } : { names, values };
}

/** Says so if a class that skips unknown properties would lose an element's whole value by that, or garble its text. */
export function lostTextIn(element: Element, names: ClassNames): Misfit | undefined {
  const { text, members } = element;
  if (names.others !== 'skip' || isBlank(text)) return undefined;
  if (names.textName === undefined) {
    // One of the hidden members may be the one that takes the text.
    if (names.hidesNames || !isOnlyText(element)) return undefined;
    const problem = `Expected attributes or child elements in ${labelOf(element)} but found only text`;
    return { element, problem, remedy: 'Read it as a string, or give its class a member with @JacksonXmlText.' };
  }
  const [start, end] = [text.length - text.trimStart().length, text.trimEnd().length];
  const markup = members.find((child) => child.textOffset > start && child.textOffset < end && !names.knows(child));
  return (
    markup && {
      element: markup,
      problem: `The text of ${labelOf(element)} has the element ${labelOf(markup)} inside it, which would be lost`,
      remedy: 'Give that element a member, or name it in @JsonIgnoreProperties.',
    }
  );
}
