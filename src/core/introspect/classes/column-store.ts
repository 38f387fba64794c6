import type { Class } from '../../../../annotations/types.js';
import { hasToJSON } from '../../values/to-json.js';
import type { AnnotatedMember } from '../source/annotated.js';
import { descriptorOf, prototypesOf } from '../source/prototypes.js';

const STORE_METHODS = ['get', 'set', 'toJSON'];

const hasStoreMethods = (prototype: object): boolean =>
  STORE_METHODS.every((name) => typeof Object.getOwnPropertyDescriptor(prototype, name)?.value === 'function');

/** Whether an accessor was not written in a class's body, where its getter would be named `get x`. */
const isInstalled = (name: string, { get, set }: PropertyDescriptor = {}): boolean =>
  !!get && !!set && get.name !== `get ${name}`;

const hasInstalledAccessor = (prototype: object): boolean =>
  Object.entries(Object.getOwnPropertyDescriptors(prototype)).some(([name, it]) => isInstalled(name, it));

/**
 * The base class in which a library keeps the columns of a row, as Sequelize and Mongoose do: it has `get`, `set` and
 * `toJSON`, and each column is an accessor that the library has installed. Its own state is no part of the row.
 */
export class ColumnStore {
  private fields: ReadonlySet<string> | undefined | null = null;

  private constructor(
    private readonly type: Class,
    private readonly base: object,
  ) {}

  static of(type: Class): ColumnStore | undefined {
    const prototype = type.prototype as object | undefined;
    if (!prototype || !hasToJSON(prototype)) return undefined;
    const levels = prototypesOf(prototype);
    const at = levels.map(hasStoreMethods).lastIndexOf(true);
    return at > 0 && levels.slice(0, at).some(hasInstalledAccessor) ? new ColumnStore(type, levels[at]) : undefined;
  }

  isColumn({ name }: AnnotatedMember): boolean {
    return isInstalled(name, descriptorOf(this.type, name));
  }

  /** Whether a member is the library's own state. One that the application has decorated is not. */
  owns(member: AnnotatedMember): boolean {
    const { name, kind, records } = member;
    if (records.length > 0) return false;
    if (kind !== 'field') return name in this.base;
    const inherited = descriptorOf(this.type, name);
    if (inherited) return 'value' in inherited;
    if (this.fields === null) this.fields = this.findFields();
    return this.fields?.has(name) ?? true;
  }

  /** The fields that the base's constructor makes, if it can be run by itself. */
  private findFields(): ReadonlySet<string> | undefined {
    const { constructor } = this.base;
    try {
      if (this.type.length > 0) return undefined;
      return new Set(Object.keys(Reflect.construct(constructor, [], this.type) as object));
    } catch {
      return undefined;
    }
  }
}
