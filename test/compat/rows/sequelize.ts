import { deepStrictEqual, throws } from 'node:assert';
import { test } from 'node:test';
import { JsonIgnore, JsonIgnoreProperties, JsonProperty, JsonType, JsonView, ObjectMapper, Types } from 'jacquard';
import { newDb } from 'pg-mem';
import { DataTypes, Model, Sequelize } from 'sequelize';
import { assertWrites, Public, Staff } from './outputs.js';

class Author extends Model {
  declare id: number;
  @JsonProperty('display_name') declare name: string;
  @JsonIgnore() declare passwordHash: string;
  @JsonView(Staff) declare email: string;
  declare joined: Date;
  declare books?: Book[];

  get initial(): string {
    return this.name[0];
  }
}

/** A model without a decorator, through which a decorated one is reached. */
class Book extends Model {
  declare title: string;
  declare author?: Author;
}

const sequelize = new Sequelize({ dialect: 'postgres', dialectModule: newDb().adapters.createPg(), logging: false });
const { DATE, STRING } = DataTypes;
Author.init({ name: STRING, passwordHash: STRING, email: STRING, joined: DATE }, { sequelize, timestamps: false });
Book.init({ title: STRING }, { sequelize, timestamps: false });
Author.hasMany(Book, { as: 'books', foreignKey: 'authorId' });
Book.belongsTo(Author, { as: 'author', foreignKey: 'authorId' });
await sequelize.sync();

const created = await Author.create({ name: 'Ada', passwordHash: 'secret', email: 'a@b.c', joined: new Date(0) });
await Book.create({ title: 'Notes', authorId: 1 });

const inPublic = { id: 1, display_name: 'Ada', joined: '1970-01-01T00:00:00.000Z', initial: 'A' };
const author = { ...inPublic, email: 'a@b.c' };
const book = { id: 1, title: 'Notes', authorId: 1 };

test('a row is written without its hidden column, whether created or found', async () => {
  assertWrites(created, author);
  assertWrites(await Author.findAll(), [author]);
  assertWrites(await Author.findAndCountAll(), { count: 1, rows: [author] });
  assertWrites(created, inPublic, { view: Public });
});

test('a column that was not selected is absent, and a computed one is there', async () => {
  const row = await Author.findOne({ attributes: ['name', [sequelize.literal('7'), 'sales']] });
  assertWrites(row, { display_name: 'Ada', sales: 7, initial: 'A' });
});

test('loaded relations go by the rules of their own classes', async () => {
  assertWrites(await Author.findAll({ include: 'books' }), [{ ...author, books: [book] }]);
  assertWrites(await Book.findAll({ include: 'author' }), [{ ...book, author }]);
  assertWrites(await Book.findAll({ include: 'author' }), [{ ...book, author: inPublic }], { view: Public });
  const deep = await Book.findAll({ include: { association: 'author', include: ['books'] } });
  assertWrites(deep, [{ ...book, author: { ...author, books: [book] } }]);
});

test('a declared class cuts a row and its relations down', async () => {
  class Byline {
    name = '';
    passwordHash = '';
  }
  class Cover {
    title = '';
    @JsonType(() => Byline) author?: Byline;
  }
  assertWrites(await Book.findAll({ include: 'author' }), [{ title: 'Notes', author: { name: 'Ada' } }], {
    type: [Cover],
  });
});

test('a mix-in hides a column of a model that has no decorator', async () => {
  @JsonIgnoreProperties('authorId')
  class BookRules {}
  const configure = (mapper: ObjectMapper) => mapper.addMixIn(Book, BookRules);
  const books = [{ id: 1, title: 'Notes' }];
  assertWrites(await Author.findAll({ include: 'books' }), [{ ...author, books }], { configure });
});

test('a raw row is written by the rules of its model when that is named', async () => {
  const { id, display_name, email, joined } = author;
  assertWrites(await Author.findOne({ raw: true }), { id, display_name, email, joined }, { type: Author });
});

test('a conversion copies no hidden column', () => {
  deepStrictEqual(new ObjectMapper().convertValue(created, Types.record(Types.unknown)), author);
});

test('an update reaches the database, and leaves a hidden column alone', async () => {
  const row = await Author.create({ name: 'Bo', passwordHash: 'kept' });
  new ObjectMapper().readerForUpdating(row).readValue('{"display_name":"Cy","passwordHash":"changed"}');
  await row.save();
  await row.reload();
  deepStrictEqual([row.name, row.passwordHash], ['Cy', 'kept']);
});

test("input cannot reach Sequelize's own state", () => {
  const reader = new ObjectMapper().disable('FAIL_ON_UNDECLARED_TYPES').readerForUpdating(Author.build());
  for (const name of ['isNewRecord', 'dataValues', 'validators'])
    throws(() => reader.readValue(`{"${name}":null}`), /has no property/);
});
