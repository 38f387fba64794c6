import type { InputNames, ObjectLayout, PropertyLayout } from '../../../core/stream/layout.js';
import { hintsOf, isUnwrapped, wrapperNamespaceOf } from '../hints.js';
import { ID_ATTRIBUTES, isBlank, splitName, STANDARD_PREFIXES } from '../vocabulary.js';
import { type Element, isInstruction } from './element.js';

/** A name as a model gives it, which elements and attributes are matched against. */
export class NamePattern {
  readonly localName: string;
  /** The prefix to go by, where the model gives one and no namespace. */
  private readonly prefix: string;
  private readonly namespace: string | undefined;

  constructor(name: string, namespace: string | undefined) {
    const { prefix, localName } = splitName(name);
    this.localName = localName;
    this.prefix = prefix;
    this.namespace = namespace ?? STANDARD_PREFIXES.get(prefix);
  }

  /** Whether the model says which namespace it means. */
  get isQualified(): boolean {
    return this.namespace !== undefined || this.prefix !== '';
  }

  allowsNamespaceOf({ namespace, qualifiedName }: Element): boolean {
    if (this.namespace !== undefined) return namespace === this.namespace;
    return !this.prefix || splitName(qualifiedName).prefix === this.prefix;
  }
}

/** A property under its name or one of its aliases. */
export interface Member {
  readonly name: string;
  readonly property: PropertyLayout;
  readonly pattern: NamePattern;
  /** For a list, whether it has an element around its items. */
  readonly list: 'wrapped' | 'unwrapped' | undefined;
  /** For a wrapped list that names its items, that name. */
  readonly items: NamePattern | undefined;
}

function memberOf(name: string, property: PropertyLayout, defaultUseWrapper: boolean): Member {
  const hints = hintsOf(property);
  const { itemName, isItemNameImplied, namespace, isAttribute } = hints;
  const isList = property.isSequence && !isAttribute;
  const list = isUnwrapped(property, defaultUseWrapper) ? 'unwrapped' : isList ? 'wrapped' : undefined;
  const namesItems = list === 'wrapped' && itemName && !isItemNameImplied && itemName !== name;
  return {
    name,
    property,
    pattern: new NamePattern(name, list === 'wrapped' ? wrapperNamespaceOf(hints) : namespace),
    list,
    items: namesItems ? new NamePattern(itemName, namespace) : undefined,
  };
}

const ID_NAMES = new Map([...ID_ATTRIBUTES].map(([name, attribute]) => [attribute, name]));

/** The name that an attribute or element has where no member takes it: its local name, or `@type` for `_type`. */
export const plainNameOf = ({ name, isAttribute }: Element): string => (isAttribute && ID_NAMES.get(name)) || name;

const cache = { wrapping: new WeakMap<ObjectLayout, ClassNames>(), bare: new WeakMap<ObjectLayout, ClassNames>() };

/** The names of one class in XML. */
export class ClassNames {
  /** The name of the member that takes the element's text. */
  readonly textName: string | undefined;
  readonly others: InputNames['others'];
  /** Whether it passes over any name on purpose, as it does that of a hidden member. */
  readonly hidesNames: boolean;
  /** The lists that name both their wrapper and their items. */
  readonly namedLists: readonly Member[];
  private readonly byLocalName = new Map<string, Member[]>();
  /** The names with a prefix that it passes over, by their local parts. */
  private readonly hiddenByLocalName = new Map<string, string>();
  private readonly known: InputNames['known'] | undefined;

  private constructor({ properties, names }: ObjectLayout, defaultUseWrapper: boolean) {
    this.known = names?.known;
    this.others = names?.others ?? 'fail';
    this.hidesNames = !!names && names.known.names.length > properties.size;
    const members = [...properties].map(([name, property]) => memberOf(name, property, defaultUseWrapper));
    this.textName = members.find(({ property }) => hintsOf(property).isText)?.name;
    this.namedLists = members.filter(({ items }) => items);
    for (const member of members) {
      const key = this.keyOf(member.pattern.localName);
      this.byLocalName.set(key, [...(this.byLocalName.get(key) ?? []), member]);
    }
    for (const name of names?.known.names ?? []) {
      const { prefix, localName } = splitName(name);
      if (prefix && prefix !== 'xsi' && !properties.has(name)) this.hiddenByLocalName.set(this.keyOf(localName), name);
    }
  }

  /** `defaultUseWrapper` matters only to a caller that looks at the lists. */
  static of(layout: ObjectLayout, defaultUseWrapper = true): ClassNames {
    const known = defaultUseWrapper ? cache.wrapping : cache.bare;
    if (!known.has(layout)) known.set(layout, new ClassNames(layout, defaultUseWrapper));
    return known.get(layout)!;
  }

  /** The members that have an element's local name, whatever their namespaces. */
  membersNamed({ name }: Element): readonly Member[] {
    return this.byLocalName.get(this.keyOf(name)) ?? [];
  }

  /** The name of a hidden member such as `dc:creator`, for an element that may be meant by it under any prefix. */
  hiddenNameOf({ name, namespace }: Element): string | undefined {
    return namespace ? this.hiddenByLocalName.get(this.keyOf(name)) : undefined;
  }

  /** Whether the class reads a name, or passes over it on purpose. */
  hasName(name: string): boolean {
    return !!this.known && this.known.indexOf(name) >= 0;
  }

  /** Whether the class has a use for an attribute or a child of this name. */
  knows(member: Element): boolean {
    if (isInstruction(member)) return false;
    return this.membersNamed(member).length > 0 || this.hasName(plainNameOf(member));
  }

  /** For how many of the names in an element the class has a use. Its text counts as one. */
  countKnownIn({ members, text }: Element): number {
    const names = new Set(members.filter((member) => this.knows(member)).map(({ name }) => name));
    return names.size + Number(this.textName !== undefined && !isBlank(text));
  }

  matches(pattern: NamePattern, element: Element): boolean {
    return this.keyOf(pattern.localName) === this.keyOf(element.name) && pattern.allowsNamespaceOf(element);
  }

  private keyOf(name: string): string {
    return this.known?.ignoresCase ? name.toLowerCase() : name;
  }
}
