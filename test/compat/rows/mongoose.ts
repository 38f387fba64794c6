import { deepStrictEqual, throws } from 'node:assert';
import { test } from 'node:test';
import { annotate, JsonIgnore, JsonIgnoreProperties, JsonType, JsonView, ObjectMapper, Types } from 'jacquard';
import mongoose, { Schema } from 'mongoose';
import { assertWrites, Public, Staff } from './outputs.js';

// `hydrate` makes a document as a query does, so no server is needed.

const Author = mongoose.model(
  'Author',
  new Schema({
    name: String,
    passwordHash: String,
    email: String,
    joined: Date,
    address: { city: String },
    links: { type: Map, of: String },
    devices: [new Schema({ label: String, token: String }, { _id: false })],
  }),
);
const Book = mongoose.model(
  'Book',
  new Schema({
    title: String,
    author: { type: Schema.Types.ObjectId, ref: 'Author' },
    reviewers: [{ type: Schema.Types.ObjectId, ref: 'Author' }],
  }),
);

annotate(Author, {
  class: [JsonIgnoreProperties('__v')],
  members: { passwordHash: [JsonIgnore()], email: [JsonView(Staff)], devices: [JsonIgnoreProperties('token')] },
});

const [authorId, bookId] = ['a', 'b'].map((digit) => digit.repeat(24));
const stored = {
  _id: new mongoose.Types.ObjectId(authorId),
  __v: 0,
  name: 'Ada',
  passwordHash: 'secret',
  email: 'a@b.c',
  joined: new Date(0),
  address: { city: 'London' },
  links: { home: 'ada.example' },
  devices: [{ label: 'phone', token: 'secret' }],
};
const inPublic = {
  _id: authorId,
  name: 'Ada',
  joined: '1970-01-01T00:00:00.000Z',
  address: { city: 'London' },
  links: { home: 'ada.example' },
  devices: [{ label: 'phone' }],
};
const author = { ...inPublic, email: 'a@b.c' };

function populatedBook() {
  const book = Book.hydrate({ _id: bookId, title: 'Notes' });
  return book.set({ author: Author.hydrate(stored), reviewers: [Author.hydrate(stored)] });
}

test('a document is written without its hidden paths, whether new or loaded', () => {
  assertWrites(new Author(stored), author);
  assertWrites([Author.hydrate(stored)], [author]);
  assertWrites(Author.hydrate(stored), inPublic, { view: Public });
});

test('populated documents go by the rules of their own model', () => {
  const book = { _id: bookId, title: 'Notes' };
  assertWrites(populatedBook(), { ...book, author, reviewers: [author] });
  assertWrites(populatedBook(), { ...book, author: inPublic, reviewers: [inPublic] }, { view: Public });
  assertWrites(populatedBook().reviewers, [author]);
});

test('a declared class cuts a document and what it has populated down', () => {
  class Byline {
    id = '';
    name = '';
    passwordHash = '';
  }
  class Cover {
    @JsonType(() => Byline) author?: Byline;
    @JsonType(() => [Byline]) reviewers: Byline[] = [];
  }
  const byline = { id: authorId, name: 'Ada' };
  assertWrites([populatedBook()], [{ author: byline, reviewers: [byline] }], { type: [Cover] });
});

test("what the schema's own transform removes stays removed", () => {
  const transform = (_document: unknown, { pin: _pin, ...rest }: Record<string, unknown>) => rest;
  const schema = new Schema({ owner: String, pin: String, cvc: String }, { _id: false, toJSON: { transform } });
  const Card = annotate(mongoose.model('Card', schema), { members: { cvc: [JsonIgnore()] } });
  assertWrites(new Card({ owner: 'Ada', pin: 'secret', cvc: 'secret' }), { owner: 'Ada' });
});

test('a conversion copies no hidden path', () => {
  deepStrictEqual(new ObjectMapper().convertValue(Author.hydrate(stored), Types.record(Types.unknown)), author);
});

test('an update marks what it changed, and leaves a hidden path alone', () => {
  const document = Author.hydrate(stored);
  new ObjectMapper().readerForUpdating(document).readValue('{"name":"Cy","passwordHash":"changed"}');
  deepStrictEqual(document.getChanges(), { $set: { name: 'Cy' } });
});

test("input cannot reach Mongoose's own state", () => {
  const reader = new ObjectMapper().disable('FAIL_ON_UNDECLARED_TYPES').readerForUpdating(new Author());
  for (const name of ['$isNew', 'isNew', '_doc']) throws(() => reader.readValue(`{"${name}":null}`), /has no property/);
});

test('a lean result is written by the rules of its model when that is named', () => {
  assertWrites(stored, author, { type: Author });
});

test('a discriminator keeps the hiding of its base model', () => {
  const Ghost = Author.discriminator('Ghost', new Schema({ client: String }));
  assertWrites(new Ghost({ ...stored, client: 'Bo' }), { ...author, __t: 'Ghost', client: 'Bo' });
});
