import { deepStrictEqual, throws } from 'node:assert';
import { test } from 'node:test';
import { JsonIgnore, JsonProperty, JsonType, JsonView, ObjectMapper } from 'jacquard';
import { BaseEntity, Column, DataSource, Entity, ManyToOne, OneToMany, PrimaryGeneratedColumn } from 'typeorm';
import { assertWrites, Public, Staff } from './outputs.js';

class Address {
  @Column() city!: string;
  @Column() @JsonIgnore() doorCode!: string;
}

@Entity()
class Author extends BaseEntity {
  @PrimaryGeneratedColumn() @JsonProperty({ access: 'READ_ONLY' }) id!: number;
  @Column() name!: string;
  @Column() @JsonProperty({ access: 'WRITE_ONLY' }) passwordHash!: string;
  @Column() @JsonView(Staff) email!: string;
  @Column() joined!: Date;
  @Column(() => Address) address!: Address;
  @OneToMany(() => Book, (book) => book.author) books?: Book[];
}

@Entity()
class Book {
  @PrimaryGeneratedColumn() id!: number;
  @Column() title!: string;
  @ManyToOne(() => Author, (author) => author.books) author?: Author;
  @ManyToOne(() => Author, { lazy: true }) @JsonIgnore() declare censor: Promise<Author>;
}

@Entity()
class Review {
  @PrimaryGeneratedColumn() id!: number;
  @ManyToOne(() => Author, { lazy: true }) declare by: Promise<Author>;
}

const database = new DataSource({ type: 'sqljs', entities: [Author, Book, Review], synchronize: true });
const { manager } = await database.initialize();

const inPublic = { id: 1, name: 'Ada', joined: '1970-01-01T00:00:00.000Z', address: { city: 'London' } };
const author = { ...inPublic, email: 'a@b.c' };
const book = { id: 1, title: 'Notes' };

const ada = new ObjectMapper().convertValue({ ...author, id: 99, passwordHash: 'secret' }, Author);
ada.address.doorCode = 'secret';
await ada.save();
await manager.save(Object.assign(new Book(), { title: 'Notes', author: ada, censor: Promise.resolve(ada) }));
await manager.save(Object.assign(new Review(), { by: Promise.resolve(ada) }));

test('an entity that was read has the types of its columns, and no id from the input', async () => {
  const { joined, address, passwordHash } = await Author.findOneByOrFail({ id: 1 });
  deepStrictEqual([joined, address.constructor, passwordHash], [new Date(0), Address, 'secret']);
});

test('a row is written without its hidden columns, embedded ones too', async () => {
  assertWrites(await Author.find(), [author]);
  assertWrites(await Author.find(), [inPublic], { view: Public });
});

test('loaded relations go by the rules of their own classes', async () => {
  assertWrites(await Author.find({ relations: { books: true } }), [{ ...author, books: [book] }]);
  assertWrites(await manager.find(Book, { relations: { author: true } }), [{ ...book, author }]);
});

test('an ignored lazy relation stays out, however it was loaded', async () => {
  const awaited = await manager.findOneByOrFail(Book, { id: 1 });
  await awaited.censor;
  assertWrites(awaited, book);
  assertWrites(await manager.find(Book, { relations: { censor: true } }), [book]);
});

test('a lazy relation that is not ignored is refused', async () => {
  const review = await manager.findOneByOrFail(Review, { id: 1 });
  throws(() => new ObjectMapper().writeValueAsString(review), /Promise/);
});

test('a declared class cuts a row and its relations down', async () => {
  class Byline {
    name = '';
    passwordHash = '';
  }
  class Cover {
    @JsonType(() => Byline) author?: Byline;
  }
  const books = await manager.find(Book, { relations: { author: true } });
  assertWrites(books, [{ author: { name: 'Ada' } }], { type: [Cover] });
});
