import express from 'express';
import Fastify from 'fastify';
import * as onExpress from '../../../src/integrations/express/index.js';
import * as onFastify from '../../../src/integrations/fastify/index.js';
import { readBody, readQuery } from '../../../src/integrations/http/index.js';

type Same<A, B> = (<T>() => T extends A ? 1 : 2) extends <T>() => T extends B ? 1 : 2 ? true : false;
const is =
  <Expected>() =>
  <Actual>(_value: Actual, ..._mismatch: Same<Actual, Expected> extends true ? [] : [never]) => {};

class Line {
  sku = '';
}
class Page {
  limit = 20;
}
class Path {
  id = 0n;
}

export async function onFetch(request: Request) {
  is<Line[]>()(await readBody(request, [Line]));
  is<Page>()(readQuery(request, Page));
  // @ts-expect-error The check itself can fail.
  is<Line>()(readQuery(request, Page));
}

express().put(
  '/:id',
  express.json(),
  onExpress.route({ body: [Line], query: Page, params: Path }, (req, res) => {
    is<Line[]>()(req.body);
    is<Page>()(req.query);
    is<Path>()(req.params);
    res.json(req.get('host'));
  }),
  onExpress.route({}, (req) => is<unknown>()(req.body)),
  // @ts-expect-error A misspelled part would go unchecked.
  onExpress.route({ body: Line, querystring: Page }, () => {}),
);

Fastify({ logger: true })
  .register(onFastify.jacquard, { publishSchemas: true })
  .get(
    '/',
    onFastify.route({ response: Line }, (request) => is<unknown>()(request.query)),
  )
  .put(
    '/:id',
    { schema: { headers: {} }, preHandler: async () => {} },
    onFastify.route({ body: [Line], query: Page, params: Path }, async (request, reply) => {
      is<Line[]>()(request.body);
      is<Page>()(request.query);
      is<Path>()(request.params);
      return reply.code(201).send(request.body);
    }),
  );
