import type { FastifyInstance, RouteOptions as FastifyRoute } from 'fastify';
import type { JsonSchema, TypeToken } from '../../index.js';
import { fingerprintOf, relink } from '../../schema/definitions.js';
import { toDraft07 } from '../../schema/draft-07.js';
import { jsonSchemaOf, type SchemaOptions, valueSchemaOf } from '../../schema/json-schema.js';
import type { RequestPart } from '../http/invalid-request-error.js';
import { bodyMapperOf, defaultMapper } from '../http/mappers.js';
import type { RouteBinding } from '../http/route.js';

/** The key of each part of a request in a route's `schema`. */
export const SCHEMA_KEYS: Readonly<Record<RequestPart, string>> = {
  body: 'body',
  query: 'querystring',
  params: 'params',
};

const LOCAL = '#/definitions/';

type Definitions = Readonly<Record<string, JsonSchema>>;

/** Puts the JSON Schemas of bound routes where documentation plugins look for them. */
export class SchemaPublisher {
  /** The id of each shared schema, by its fingerprint. */
  private readonly ids = new Map<string, string>();
  private readonly pending = new Map<FastifyRoute, Record<string, JsonSchema>>();

  constructor(private readonly app: FastifyInstance) {
    // By then Fastify has compiled each route's validators and serializers, so it makes none from these schemas.
    app.addHook('onReady', (done) => {
      for (const [route, { response, ...parts }] of this.pending) {
        const own = route.schema?.response as object | undefined;
        route.schema = { ...route.schema, ...parts, ...(response && { response: { '2xx': response, ...own } }) };
      }
      this.pending.clear();
      done();
    });
  }

  publish(route: FastifyRoute, { parts, options }: RouteBinding): void {
    const { mapper = defaultMapper(), response, requestView, responseView } = options;
    const reading: SchemaOptions = { mapper: bodyMapperOf(mapper), view: requestView };
    const describe = (part: RequestPart, type: TypeToken): JsonSchema =>
      part === 'body' ? jsonSchemaOf(type, reading) : valueSchemaOf(type, reading);
    const schemas = parts.map((part) => [SCHEMA_KEYS[part], this.shared(describe(part, options[part]!))]);
    if (response)
      schemas.push([
        'response',
        this.shared(jsonSchemaOf(response, { mapper, view: responseView, direction: 'write' })),
      ]);
    this.pending.set(route, Object.fromEntries(schemas) as Record<string, JsonSchema>);
  }

  /** The schema with its definitions moved to the instance, as OpenAPI has no place for them inside a route. */
  private shared(schema: JsonSchema): JsonSchema {
    const { definitions = {}, ...root } = toDraft07(schema) as JsonSchema & { definitions?: Definitions };
    const ids = new Map<string, string>();
    const added: string[] = [];
    for (const name of Object.keys(definitions)) {
      const fingerprint = fingerprintOf(name, definitions, LOCAL);
      if (!this.ids.has(fingerprint)) {
        this.ids.set(fingerprint, `jacquard-${Object.keys(this.app.getSchemas()).length + added.length}-${name}`);
        added.push(name);
      }
      ids.set(LOCAL + name, this.ids.get(fingerprint)!);
    }
    const link = (value: unknown): JsonSchema =>
      relink(value, (reference) => (ids.has(reference) ? `${ids.get(reference)!}#` : reference)) as JsonSchema;
    for (const name of added)
      this.app.addSchema({ title: name, ...link(definitions[name]), $id: ids.get(LOCAL + name) });
    return link({ ...root, $schema: undefined });
  }
}
