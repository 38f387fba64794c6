import { resolveType } from '../../../core/introspect/resolve-token.js';
import { underlyingOf } from '../../../core/introspect/resolved-type.js';
import type { JsonSchema } from '../../../index.js';
import { JSON_CONTENT_TYPE } from '../../http/media-type.js';
import type { BoundArgument } from '../requests/arguments.js';
import type { Route } from '../routes.js';
import type { Components } from './components.js';
import type { MemberDocumenter } from './members.js';
import {
  type Content,
  modelNamedBy,
  type Operation,
  type Parameter,
  statedParametersOf,
  stockNamesOf,
} from './swagger.js';

const PLACES = { query: 'query', param: 'path' } as const;

/** The same media types, or else JSON, with this schema. */
export const withSchema = (schema: JsonSchema, content: Content = { [JSON_CONTENT_TYPE]: {} }): Content =>
  Object.fromEntries(Object.entries(content).map(([mediaType, media]) => [mediaType, { ...media, schema }]));

/** Puts what one route reads in its operation. What `@ApiBody`, `@ApiQuery` and `@ApiParam` spell out stays. */
export class RequestDescriber {
  constructor(
    private readonly operation: Operation,
    private readonly route: Route,
    private readonly components: Components,
    private readonly documenter: MemberDocumenter,
  ) {}

  describe(all: readonly BoundArgument[]): void {
    this.describeBody(all.filter(({ part, type }) => part === 'body' && type));
    for (const part of ['param', 'query'] as const) {
      const own = all.filter((it) => it.part === part);
      // Which parameters @nestjs/swagger has for an argument of unknown type cannot be told.
      if (own.length > 0 && own.every(({ name, type }) => name ?? type)) this.describeParameters(PLACES[part], own);
    }
  }

  private describeBody(all: readonly BoundArgument[]): void {
    const { operation, components, documenter } = this;
    const stated = statedParametersOf(this.route).find((it) => it.in === 'body');
    if (all.length === 0 || stated?.schema) return;
    const whole = all.find(({ name }) => name === undefined);
    const type = modelNamedBy(stated) ?? whole?.type!();
    const members = (): JsonSchema =>
      Object.fromEntries(all.map((it) => [it.name!, components.ofValue(it.type!(), { documenter })]));
    const schema = type
      ? components.ofBody(type, { documenter, view: whole?.view })
      : { type: 'object', properties: members() };
    const required = (stated?.required as boolean | undefined) ?? (!!type && resolveType(type).kind !== 'nullable');
    operation.requestBody = {
      ...operation.requestBody,
      required,
      content: withSchema(schema, operation.requestBody?.content),
    };
  }

  private describeParameters(place: string, all: readonly BoundArgument[]): void {
    const { operation, components, documenter } = this;
    const stock = new Map(operation.parameters?.filter((it) => it.in === place).map((it) => [it.name, it]));
    const stated = statedParametersOf(this.route).filter((it) => it.in === place);
    const parameters = new Map(stock);
    const put = (name: string, schema: JsonSchema, isRequired: boolean): void => {
      const own = stated.find((it) => it.name === name);
      if (own && (own.schema ?? own.type ?? own.enum)) return void parameters.set(name, stock.get(name)!);
      const required = place === 'path' || ((own?.required as boolean | undefined) ?? isRequired);
      parameters.set(name, { ...parameterOf(name, place, schema), ...(own && stock.get(name)), required, schema });
    };

    for (const { type } of all.filter(({ name }) => name === undefined)) {
      const token = underlyingOf(resolveType(type!()));
      for (const name of stockNamesOf(token.raw))
        if (!stated.some((it) => it.name === name) && !all.some((it) => it.name === name)) parameters.delete(name);
      const { properties = {}, required = [] } = components.spelledOut(
        token,
        { documenter },
        (_type, name) => stock.get(name)?.schema,
      );
      for (const [name, schema] of Object.entries(properties as Record<string, JsonSchema>))
        if (!schema.readOnly) put(name, schema, (required as string[]).includes(name));
    }
    // An argument that is missing is `undefined`, and no error.
    for (const { name, type } of all) if (name && type) put(name, components.ofValue(type(), { documenter }), false);
    operation.parameters = [...(operation.parameters ?? []).filter((it) => it.in !== place), ...parameters.values()];
  }
}

function parameterOf(name: string, place: string, { description, deprecated, type, $ref }: JsonSchema): Parameter {
  return {
    name,
    in: place,
    ...(description !== undefined && { description }),
    ...(deprecated !== undefined && { deprecated }),
    ...(place === 'query' && (type === 'object' || !!$ref) && { style: 'deepObject', explode: true }),
  };
}
