// What is known here of @nestjs/swagger: the metadata that its decorators leave, and the document that it makes.
import { kindOfPrototype } from '../../../core/values/kinds.js';
import { type Class, type JsonSchema, Types, type TypeToken } from '../../../index.js';
import type { Route } from '../routes.js';

/** The schema for each media type. */
export type Content = Record<string, { schema?: JsonSchema }>;

export interface Parameter {
  readonly name: string;
  readonly in: string;
  readonly schema?: JsonSchema;
  readonly [keyword: string]: unknown;
}

export interface Operation {
  readonly operationId?: string;
  parameters?: Parameter[];
  requestBody?: { required?: boolean; content: Content };
  responses: Partial<Record<string, { description: string; content?: Content }>>;
  [extension: `x-${string}`]: unknown;
}

export interface Document {
  readonly openapi: string;
  readonly paths: Record<string, Record<string, Operation>>;
  readonly webhooks?: Document['paths'];
  readonly components: { readonly schemas: Record<string, JsonSchema> };
}

/** The options of `@ApiProperty`, `@ApiBody`, `@ApiQuery` or `@ApiResponse`. */
export type Stated = Readonly<Record<string, unknown>>;

/** The key of a handler's `x-` keywords, which are copied to its operations. */
export const EXTENSIONS = 'swagger/apiExtension';

const listOf = <T>(key: string, target: object): T[] => (Reflect.getMetadata(key, target) ?? []) as T[];

/** The members that `@ApiProperty` or the compiler plugin has described. */
export const statedMembersOf = (type: Class): string[] =>
  listOf<string>('swagger/apiModelPropertiesArray', type.prototype as object).map((key) => key.slice(1));

export const statedMemberOf = (type: Class, member: string): Stated | undefined =>
  Reflect.getMetadata('swagger/apiModelProperties', type.prototype as object, member) as Stated | undefined;

/** The names under which @nestjs/swagger lists a class's members. */
export const stockNamesOf = (type: Class): string[] =>
  statedMembersOf(type).map((member) => (statedMemberOf(type, member)?.name as string | undefined) ?? member);

/** The options of `@ApiSchema`. */
export const statedClassOf = (type: Class): Stated =>
  (Reflect.getOwnMetadata('swagger/apiSchema', type) as Stated[] | undefined)?.at(-1) ?? {};

export const statedParametersOf = ({ handler }: Route): Stated[] => listOf('swagger/apiParameters', handler);

/** The options of `@ApiResponse`, by status. */
export const statedResponsesOf = ({ controller, handler }: Route): Partial<Record<string, Stated>> =>
  Object.assign({}, ...[controller, handler].map((it) => Reflect.getMetadata('swagger/apiResponse', it) as unknown));

export const extraModelsOf = ({ controller, handler }: Route): Class[] =>
  [controller, handler].flatMap((it) => listOf<Class>('swagger/apiExtraModels', it));

/** The model class, or list of one, that these options name. */
export function modelNamedBy({ type, isArray }: Stated = {}): TypeToken | undefined {
  // An arrow function that is given as `type` has that name, and stands for its result.
  const named: unknown = typeof type === 'function' && type.name === 'type' ? type() : type;
  if (Array.isArray(named)) return modelNamedBy({ type: named[0], isArray: true });
  if (typeof named !== 'function' || kindOfPrototype((named.prototype as object) ?? null) !== 'instance')
    return undefined;
  return isArray ? Types.array(named as Class) : (named as Class);
}
