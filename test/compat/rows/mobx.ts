import { deepStrictEqual, ok } from 'node:assert';
import { test } from 'node:test';
import { JsonIgnore, JsonMerge, JsonType, ObjectMapper, Types } from 'jacquard';
import { autorun, isObservable, makeAutoObservable, observable, runInAction } from 'mobx';
import { assertWrites } from './outputs.js';

class Item {
  name = 'item';
  @JsonIgnore() cost = 0;

  constructor() {
    makeAutoObservable(this);
  }
}

class Store {
  @JsonType(() => [Item]) items: Item[] = [];
  @JsonMerge() @JsonType(() => Types.map(String, Number)) stock = new Map([['tea', 1]]);
  @JsonMerge() @JsonType(() => Types.set(String)) tags = new Set(['old']);
  @JsonMerge() @JsonType(() => Types.record(String)) labels: Record<string, string> = { en: 'Shop' };
  opened = new Date(0);
  @JsonIgnore() token = 'secret';

  constructor() {
    makeAutoObservable(this);
  }

  get size(): number {
    return this.items.length;
  }

  clear(): void {
    this.items = [];
  }
}

const input = '{"items":[{"name":"tea"}],"stock":{"jam":2},"tags":["new"],"labels":{"de":"Laden"}}';
const written = {
  items: [{ name: 'tea' }],
  stock: { tea: 1, jam: 2 },
  tags: ['old', 'new'],
  labels: { en: 'Shop', de: 'Laden' },
  opened: '1970-01-01T00:00:00.000Z',
  size: 1,
};

test('a store that was read is observable, and is written without what it hides', () => {
  const mapper = new ObjectMapper();
  for (let call = 0; call < 40; call++) {
    const store = runInAction(() => mapper.readValue(input, Store));
    ok([store.items, store.items[0], store.stock, store.tags, store.labels].every((it) => isObservable(it)));
    deepStrictEqual(mapper.convertValue(store, Types.unknown), written);
  }
  assertWrites(mapper.readValue(input, Store), written);
});

test('a merge fills the collections that observers already watch', () => {
  const store = new Store();
  const { stock, tags } = store;
  const sizes: number[] = [];
  autorun(() => sizes.push(stock.size + tags.size));
  runInAction(() => new ObjectMapper().readerForUpdating(store).readValue(input));
  deepStrictEqual(sizes, [2, 4]);
});

test('observables outside a class are what they stand for', () => {
  const state = observable({ list: [new Item()], map: new Map([['a', new Item()]]), set: new Set([1]) });
  const boxed = observable.box(new Item());
  assertWrites(
    { state, boxed },
    { state: { list: [{ name: 'item' }], map: { a: { name: 'item' } }, set: [1] }, boxed: { name: 'item' } },
  );
  deepStrictEqual(new ObjectMapper().convertValue(state.set, Types.set(Number)), new Set([1]));
});
