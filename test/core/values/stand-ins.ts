import { JsonIgnore } from 'jacquard';

// Each class keeps its data as a library does. `npm run test:compat -- rows` tries the libraries themselves.

/** Behaves as a `Map` without being one, as MobX's does. */
export class ObservableMap<K, V> {
  readonly data_: Map<K, V>;

  constructor(entries: Iterable<[K, V]> = []) {
    this.data_ = new Map(entries);
  }

  get size() {
    return this.data_.size;
  }
  get [Symbol.toStringTag]() {
    return 'Map';
  }
  has(key: K) {
    return this.data_.has(key);
  }
  get(key: K) {
    return this.data_.get(key);
  }
  set(key: K, value: V) {
    this.data_.set(key, value);
    return this;
  }
  keys() {
    return this.data_.keys();
  }
  values() {
    return this.data_.values();
  }
  entries() {
    return this.data_.entries();
  }
  forEach(visit: (value: V, key: K) => void) {
    this.data_.forEach(visit);
  }
  [Symbol.iterator]() {
    return this.entries();
  }
  toJSON() {
    return [...this];
  }
}

/** Behaves as a `Set` without being one, as MobX's does. */
export class ObservableSet<T> {
  readonly data_: Set<T>;

  constructor(items: Iterable<T> = []) {
    this.data_ = new Set(items);
  }

  get size() {
    return this.data_.size;
  }
  get [Symbol.toStringTag]() {
    return 'Set';
  }
  add(item: T) {
    this.data_.add(item);
    return this;
  }
  [Symbol.iterator]() {
    return this.data_.values();
  }
}

const flattened = (value: unknown): unknown =>
  value instanceof StoredRow ? value.toJSON() : Array.isArray(value) ? value.map(flattened) : value;

/** Keeps its columns in a store behind accessors, and flattens relations in `toJSON`, as Sequelize and Mongoose do. */
export class StoredRow {
  values: Record<string, unknown> = {};
  _saved: Record<string, unknown> = {};
  isNew = true;

  static withColumns(...names: string[]) {
    for (const name of names) {
      Object.defineProperty(this.prototype, name, {
        configurable: true,
        get(this: StoredRow) {
          return this.get(name);
        },
        set(this: StoredRow, value: unknown) {
          this.set(name, value);
        },
      });
    }
  }

  static found<T extends StoredRow>(this: new () => T, values: Record<string, unknown>): T {
    return Object.assign(new this(), { values: { ...values }, _saved: { ...values }, isNew: false });
  }

  get(name: string) {
    return this.values[name];
  }
  set(name: string, value: unknown) {
    this.values[name] = value;
  }
  toJSON(): Record<string, unknown> {
    return Object.fromEntries(Object.entries(this.values).map(([name, value]) => [name, flattened(value)]));
  }
}

export class UserRow extends StoredRow {
  declare name: string;
  @JsonIgnore() declare password: string;
}
UserRow.withColumns('name', 'password');
