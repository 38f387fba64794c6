import { deepStrictEqual } from 'node:assert';
import { after, test } from 'node:test';
import { BaseEntity, Collection, MikroORM, type Ref, ref } from '@mikro-orm/core';
import { Entity, ManyToOne, OneToMany, PrimaryKey, Property } from '@mikro-orm/decorators/legacy';
import { NodeSqliteDialect, SqliteDriver } from '@mikro-orm/sql';
import { JsonIgnore, JsonProperty, JsonType, JsonView, ObjectMapper, Types } from 'jacquard';
import { assertWrites, Public, Staff } from './outputs.js';

@Entity()
class Author {
  @PrimaryKey({ type: 'integer' }) id!: number;
  @Property({ type: 'string' }) @JsonProperty('display_name') name!: string;
  @Property({ type: 'string' }) @JsonIgnore() passwordHash!: string;
  @Property({ type: 'string', hidden: true }) resetToken!: string;
  @Property({ type: 'string' }) @JsonView(Staff) email!: string;
  @Property({ type: 'datetime' }) joined!: Date;
  @OneToMany(() => Book, 'author') books = new Collection<Book>(this);
}

/** An entity without a decorator of ours, through which a decorated one is reached. */
@Entity()
class Book extends BaseEntity {
  @PrimaryKey({ type: 'integer' }) id!: number;
  @Property({ type: 'string' }) title!: string;
  @ManyToOne(() => Author) author!: Author;
  @ManyToOne(() => Author, { ref: true }) editor!: Ref<Author>;
}

@Entity()
class Shelf {
  @PrimaryKey({ type: 'integer' }) @JsonProperty('shelf_id') id!: number;
  @Property({ type: 'string', hidden: true }) lockCode!: string;
  @Property({ type: 'string', hidden: true }) @JsonProperty() label!: string;
}

const orm = await MikroORM.init({
  entities: [Author, Book, Shelf],
  driver: SqliteDriver,
  dbName: ':memory:',
  driverOptions: new NodeSqliteDialect(':memory:'),
});
after(() => orm.close());
await orm.schema.create();

const seeding = orm.em.fork();
const columns = { passwordHash: 'secret', resetToken: 'secret', joined: new Date(0) };
const ada = seeding.create(Author, { ...columns, name: 'Ada', email: 'a@b.c' });
const bo = seeding.create(Author, { ...columns, name: 'Bo', email: 'b@b.c' });
seeding.create(Book, { title: 'Notes', author: ada, editor: ref(bo) });
seeding.create(Shelf, { lockCode: 'secret', label: 'A' });
await seeding.flush();

const inPublic = { id: 1, display_name: 'Ada', joined: '1970-01-01T00:00:00.000Z' };
const author = { ...inPublic, email: 'a@b.c' };
const editor = { ...author, id: 2, display_name: 'Bo', email: 'b@b.c' };
const book = { id: 1, title: 'Notes', author: 1, editor: 2 };

test('a row is written without what either library hides', async () => {
  const row = await orm.em.fork().findOneOrFail(Author, 1);
  assertWrites(row, author);
  assertWrites([row], [inPublic], { view: Public });
});

test('what MikroORM hides stays hidden, unless that very column is decorated', async () => {
  assertWrites(await orm.em.fork().findAll(Shelf), [{ shelf_id: 1, label: 'A' }]);
});

test('a relation that is not loaded is its key', async () => {
  assertWrites(await orm.em.fork().findAll(Book), [book]);
});

test('loaded relations, references and collections go by the rules of their own classes', async () => {
  const books = await orm.em.fork().findAll(Book, { populate: ['author', 'editor'] });
  assertWrites(books, [{ ...book, author, editor }]);
  assertWrites(books[0].editor, editor);
  const row = await orm.em.fork().findOneOrFail(Author, 1, { populate: ['books.editor'] });
  assertWrites(row, { ...author, books: [{ ...book, editor }] });
  assertWrites(row.books, [{ ...book, editor }]);
});

test('a cycle of loaded relations ends where MikroORM ends it', async () => {
  const row = await orm.em.fork().findOneOrFail(Author, 1, { populate: ['books.author'] });
  assertWrites(row, { ...author, books: [{ ...book, author }] });
});

test('a declared class cuts a row and its relations down', async () => {
  class Byline {
    name = '';
    passwordHash = '';
    resetToken = '';
  }
  class Cover {
    @JsonType(() => Byline) author?: Byline;
    @JsonType(() => Byline) editor?: Byline;
  }
  const books = await orm.em.fork().findAll(Book, { populate: ['author', 'editor'] });
  assertWrites(books, [{ author: { name: 'Ada' }, editor: { name: 'Bo' } }], { type: [Cover] });
});

test('a conversion copies no hidden column', async () => {
  const row = await orm.em.fork().findOneOrFail(Author, 1);
  deepStrictEqual(new ObjectMapper().convertValue(row, Types.record(Types.unknown)), author);
});

test('an update reaches the database, and leaves a hidden column alone', async () => {
  const em = orm.em.fork();
  const input = '{"display_name":"Cy","passwordHash":"changed"}';
  new ObjectMapper().readerForUpdating(await em.findOneOrFail(Author, 2)).readValue(input);
  await em.flush();
  const { name, passwordHash } = await orm.em.fork().findOneOrFail(Author, 2);
  deepStrictEqual([name, passwordHash], ['Cy', 'secret']);
});
