import type { JsonSchema } from '../core/introspect/self-description.js';
import { isPlainObject } from '../core/values/kinds.js';
import { typesOf } from './keywords.js';

interface Definition {
  /** What it is called, unless another has that name. */
  readonly name: string;
  /** `undefined` while it is being built. */
  schema: JsonSchema | undefined;
}

/** A copy of a schema with each reference replaced. */
export function relink(value: unknown, replace: (reference: string) => string): unknown {
  if (Array.isArray(value)) return value.map((item) => relink(item, replace));
  if (!isPlainObject(value)) return value;
  return Object.fromEntries(
    Object.entries(value)
      .filter(([, item]) => item !== undefined)
      .map(([key, item]) => [key, key === '$ref' && typeof item === 'string' ? replace(item) : relink(item, replace)]),
  );
}

/** A text that is the same for two definitions only if they, and all that they refer to under `prefix`, are the same. */
export function fingerprintOf(name: string, definitions: Readonly<Record<string, JsonSchema>>, prefix: string): string {
  const reached = new Set([name]);
  const note = (reference: string): string => (reached.add(reference.slice(prefix.length)), reference);
  const found = [];
  // The loop reaches the names that are added while it runs.
  for (const next of reached) found.push(next, relink(definitions[next], note));
  return JSON.stringify(found);
}

/** The named schemas of one document. References are provisional until `publish` names the ones that are in use. */
export class Definitions {
  private readonly references = new Map<object, Map<string, string>>();
  private readonly byReference = new Map<unknown, Definition>();

  /** A reference to the schema for a key and variant, which is built once and may contain its own reference. */
  define(key: object, variant: string, name: string, build: (self: JsonSchema) => JsonSchema): JsonSchema {
    if (!this.references.has(key)) this.references.set(key, new Map());
    const variants = this.references.get(key)!;
    if (!variants.has(variant)) {
      const $ref = `jacquard:${this.byReference.size}`;
      const definition: Definition = { name, schema: undefined };
      variants.set(variant, $ref);
      this.byReference.set($ref, definition);
      definition.schema = build({ $ref });
    }
    return { $ref: variants.get(variant)! };
  }

  /** Whether the schema may accept values of this JSON type. */
  mayAccept(schema: JsonSchema, type: string): boolean {
    const target = this.byReference.get(schema.$ref)?.schema;
    return target ? this.mayAccept(target, type) : (typesOf(schema)?.includes(type) ?? true);
  }

  /**
   * A schema that stands alone: the root, with the definitions that it needs under `$defs`. Tools that take a schema of
   * arguments look for `type` and `properties` at the root, so it is spelled out even if it is a definition too.
   */
  documentOf(root: JsonSchema): JsonSchema {
    const spelledOut = this.targetOf(root)?.schema ?? root;
    const typed = this.takesOnlyObjects(spelledOut, new Set()) ? { type: 'object', ...spelledOut } : spelledOut;
    const { schema, named } = this.publish(typed, '#/$defs/', new Map());
    return Object.keys(named).length > 0 ? { ...schema, $defs: { ...(schema.$defs as object), ...named } } : schema;
  }

  /** The roots under their names, followed by the definitions that they need. References start with `prefix`. */
  collectionOf(roots: readonly (readonly [string, JsonSchema])[], prefix: string): Record<string, JsonSchema> {
    const names = new Map<Definition, string>();
    for (const [name, root] of roots) {
      const target = this.targetOf(root);
      names.set(target && !names.has(target) ? target : { name, schema: root }, name);
    }
    return this.publish({}, prefix, names).named;
  }

  /** The definition that a schema is nothing but a reference to. */
  private targetOf(schema: JsonSchema): Definition | undefined {
    return Object.keys(schema).length === 1 ? this.byReference.get(schema.$ref) : undefined;
  }

  /** `entered` holds the definitions on the way here, which a schema may lead back to. */
  private takesOnlyObjects(schema: JsonSchema, entered: ReadonlySet<Definition>): boolean {
    if (schema.type !== undefined) return schema.type === 'object';
    const target = this.byReference.get(schema.$ref);
    if (target) return !entered.has(target) && this.takesOnlyObjects(target.schema!, new Set(entered).add(target));
    const holds = (part: JsonSchema): boolean => this.takesOnlyObjects(part, entered);
    const { allOf, anyOf, oneOf } = schema as Partial<Record<string, JsonSchema[]>>;
    return !!(allOf?.some(holds) || anyOf?.every(holds) || oneOf?.every(holds));
  }

  private publish(
    root: JsonSchema,
    prefix: string,
    names: Map<Definition, string>,
  ): { schema: JsonSchema; named: Record<string, JsonSchema> } {
    const taken = new Set(names.values());
    const link = (reference: string): string => {
      const definition = this.byReference.get(reference);
      if (!definition) return reference;
      if (!names.has(definition)) {
        // These are the characters that OpenAPI allows in a component's name, and none needs escaping in a pointer.
        const stem = definition.name.replace(/[^\w.-]+/g, '_').replace(/^_+|_+$/g, '') || 'Schema';
        let name = stem;
        for (let count = 2; taken.has(name); count++) name = `${stem}_${count}`;
        taken.add(name);
        names.set(definition, name);
      }
      return prefix + names.get(definition)!;
    };
    const schema = relink(root, link) as JsonSchema;
    const named: [string, JsonSchema][] = [];
    // Linking a definition adds those that it refers to, and the loop reaches them in turn.
    for (const [definition, name] of names) named.push([name, relink(definition.schema, link) as JsonSchema]);
    return { schema, named: Object.fromEntries(named) };
  }
}
