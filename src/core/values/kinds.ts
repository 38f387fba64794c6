// The one place that says what a value is. `instanceof` cannot: it fails for a value from another realm, for an
// observable that only behaves like a Map, and while a test has replaced the global `Date`.

/**
 * What an object is. A `plain` one has no class of its own. An `opaque` one, such as a stream or a `Blob`, keeps its
 * content where no property shows it.
 */
export type ObjectKind =
  'plain' | 'instance' | 'array' | 'typedArray' | 'set' | 'map' | 'date' | 'url' | 'bytes' | 'promise' | 'opaque';

/** What any value is. A boxed primitive has the kind of what it holds. */
export type ValueKind =
  ObjectKind | 'string' | 'number' | 'boolean' | 'bigint' | 'symbol' | 'function' | 'undefined' | 'null';

// eslint-disable-next-line @typescript-eslint/no-unsafe-function-type -- any class, as `Class` of the annotations is.
type Constructor = Function;

const KIND_BY_NAME = new Map<unknown, ValueKind>([
  ['Array', 'array'],
  ['Set', 'set'],
  ['Map', 'map'],
  ['Date', 'date'],
  ['URL', 'url'],
  ['Uint8Array', 'bytes'],
  ['TypedArray', 'typedArray'],
  ['String', 'string'],
  ['Number', 'number'],
  ['Boolean', 'boolean'],
  ['BigInt', 'bigint'],
  ['RegExp', 'opaque'],
  ['Function', 'opaque'],
  ['Error', 'instance'],
]);

const kinds = new WeakMap<object, ValueKind>();

const ownValue = (object: object, key: PropertyKey): unknown => Object.getOwnPropertyDescriptor(object, key)?.value;

const { toString: sourceOf } = Object;

const isNative = (type: unknown): type is Constructor =>
  typeof type === 'function' && /\{\s*\[native code\]\s*\}\s*$/.test(sourceOf.call(type));

const isObjectClass = (type: Constructor): boolean => type.name === 'Object' && isNative(type);

/** The kind of the built-in class whose own prototype this is, in any realm, or of a class that poses as one. */
function builtInKindOf(prototype: object): ValueKind | undefined {
  const type = ownValue(prototype, 'constructor');
  if (isNative(type)) return KIND_BY_NAME.get(type.name);
  if (!Object.hasOwn(prototype, Symbol.toStringTag)) return undefined;
  try {
    const kind = KIND_BY_NAME.get(Reflect.get(prototype, Symbol.toStringTag));
    const isIterable = Symbol.iterator in prototype;
    return kind === 'url' || (isIterable && (kind === 'set' || kind === 'map')) ? kind : undefined;
  } catch {
    // The tag is computed from an instance, which no built-in class does.
    return undefined;
  }
}

/** Whether this is the prototype of a class of the platform that is more than its getters, as `Headers` is. */
function isPlatformClass(prototype: object): boolean {
  const { value: tag, writable } = Object.getOwnPropertyDescriptor(prototype, Symbol.toStringTag) ?? {};
  if (typeof tag !== 'string' || writable) return false;
  if (/ Iterator$|Generator$|^(Intl|Temporal|WebAssembly)\./.test(tag)) return true;
  const isMethod = (name: string): boolean => name !== 'constructor' && typeof ownValue(prototype, name) === 'function';
  return tag in globalThis && Object.getOwnPropertyNames(prototype).some(isMethod);
}

function classify(prototype: object): ValueKind {
  const levels: object[] = [];
  for (let level: object | null = prototype; level; level = Object.getPrototypeOf(level) as object | null)
    levels.push(level);
  const builtIn = levels.map(builtInKindOf).find(Boolean);
  if (builtIn) return builtIn;

  const hasMethod = (key: PropertyKey): boolean => levels.some((level) => typeof ownValue(level, key) === 'function');
  if (hasMethod('then')) return 'promise';
  const isStream =
    hasMethod(Symbol.asyncIterator) || (hasMethod('pipe') && (hasMethod('on') || hasMethod('subscribe')));
  if (isStream || levels.some(isPlatformClass)) return 'opaque';
  const type: unknown = prototype.constructor;
  return typeof type !== 'function' || isObjectClass(type) ? 'plain' : 'instance';
}

/** The kind of all the objects that have this prototype. */
export function kindOfPrototype(prototype: object | null): ValueKind {
  if (prototype === Object.prototype || prototype === null) return 'plain';
  let kind = kinds.get(prototype);
  if (!kind) kinds.set(prototype, (kind = classify(prototype)));
  return kind;
}

/** What a value is. For an object, that depends on its prototype alone. */
export function kindOf(value: unknown): ValueKind {
  if (typeof value !== 'object') return typeof value as ValueKind;
  return value === null ? 'null' : kindOfPrototype(Object.getPrototypeOf(value) as object | null);
}

/** Whether a value is an object with no class of its own. */
export const isPlainObject = (value: unknown): value is Record<string, unknown> => kindOf(value) === 'plain';

/** Whether a value is a `Map`, or behaves as one. */
export const isMap = (value: unknown): value is Map<unknown, unknown> => kindOf(value) === 'map';

/** Whether a map has the class `Map` itself among its bases, and does not only pose as one. */
export const extendsMap = (value: object): boolean => {
  for (let level: object | null = value; level; level = Object.getPrototypeOf(level) as object | null) {
    const type = ownValue(level, 'constructor');
    if (isNative(type)) return type.name === 'Map';
  }
  return false;
};

/** Whether a value is a `Set`, or behaves as one. */
export const isSet = (value: unknown): value is Set<unknown> => kindOf(value) === 'set';

/** Whether a value is a `Date`. */
export const isDate = (value: unknown): value is Date => kindOf(value) === 'date';

/** Whether a value is a `Uint8Array`. */
export const isBytes = (value: unknown): value is Uint8Array => kindOf(value) === 'bytes';

/** The class of an object that has one. It is taken from the prototype, since data may have a key `constructor`. */
export function classOf(value: unknown): Constructor | undefined {
  if (typeof value !== 'object' || value === null || isPlainObject(value)) return undefined;
  const type: unknown = (Object.getPrototypeOf(value) as object).constructor;
  return typeof type === 'function' ? type : undefined;
}

/** The global class for each kind that has one. It is looked up on each call, as a test may have replaced it. */
export function globalClassOf(kind: ValueKind | undefined): Constructor | undefined {
  const classes: Partial<Record<string, Constructor>> = {
    array: Array,
    set: Set,
    map: Map,
    date: Date,
    url: URL,
    bytes: Uint8Array,
    string: String,
    number: Number,
    boolean: Boolean,
    bigint: BigInt,
  };
  return classes[kind ?? ''];
}

const namedKinds = new WeakMap<Constructor, ValueKind | undefined>();

/** The kind that a class stands for if it is a built-in class itself, of any realm, and not a subclass of one. */
export function kindNamedBy(type: Constructor): ValueKind | undefined {
  if (type === Date) return 'date';
  if (!namedKinds.has(type)) namedKinds.set(type, findNamedKind(type));
  return namedKinds.get(type);
}

function findNamedKind(type: Constructor): ValueKind | undefined {
  if (isObjectClass(type)) return 'plain';
  const prototype = type.prototype as object | undefined;
  const kind = prototype && builtInKindOf(prototype);
  const isSubclass = kind && kindOfPrototype(Object.getPrototypeOf(prototype) as object | null) === kind;
  return globalClassOf(kind) && !isSubclass ? kind : undefined;
}

/** The name of a value's class or type, for a message. */
export const typeNameOf = (value: unknown): string =>
  classOf(value)?.name || Object.prototype.toString.call(value).slice(8, -1);
