import { type Context, Hono } from 'hono';
import { HTTPException } from 'hono/http-exception';
import { jsonResponse, readBody, readQuery } from 'jacquard/http';
import { Book, BookPath, Cover, Search } from './model.js';

const books = new Map<bigint, Book>();
let nextId = 2n ** 60n + 1n;

function bookAt(c: Context): Book {
  const book = books.get(readQuery(new URLSearchParams(c.req.param()), BookPath).id);
  if (!book) throw new HTTPException(404, { message: 'There is no such book' });
  return book;
}

/** No route handles bad input: Hono answers an `InvalidRequestError` with its problem details. */
export const app = new Hono()
  .post('/books', async (c) => {
    const book = await readBody(c.req.raw, Book);
    book.id = nextId++;
    books.set(book.id, book);
    return jsonResponse(book, { status: 201 });
  })
  .get('/books', (c) => {
    const { year, limit } = readQuery(c.req.raw, Search);
    const found = [...books.values()].filter((book) => year.length === 0 || year.some((it) => it === book.year));
    return jsonResponse(found.slice(0, limit));
  })
  .put('/books/:id/cover', async (c) => {
    const { title } = bookAt(c);
    const { image } = await readBody(c.req.raw, Cover, { maxBytes: 5 * 2 ** 20 });
    return jsonResponse({ title, cover: image.name, bytes: image.size });
  });
