import { type Class, type JsonSchema, Types, type TypeToken } from '../../../index.js';
import { fingerprintOf, relink } from '../../../schema/definitions.js';
import { jsonSchemaOf, valueSchemaOf } from '../../../schema/json-schema.js';
import type { MemberDocumenter, StockSchemas } from './members.js';
import { type Document, statedClassOf } from './swagger.js';
import { toVersion30 } from './version-3-0.js';

const LOCAL = '#/$defs/';

type Schemas = Readonly<Record<string, JsonSchema>>;

/** One way of mapping values: a direction, with a route's options. */
export interface Mapping {
  readonly documenter: MemberDocumenter;
  readonly view?: Class;
}

/**
 * Makes the schemas of one document. A class's component replaces the one that @nestjs/swagger has made. Where a class
 * has several forms, the first keeps its name, one for reading gets `Input` after that, and any other a number.
 */
export class Components {
  /** The name of each component, by its fingerprint. */
  private readonly names = new Map<string, string>();
  private readonly stockComponents: Schemas;

  constructor(private readonly document: Document) {
    this.stockComponents = { ...document.components.schemas };
  }

  /** The schema of a body, which is a reference for a class. */
  ofBody(type: TypeToken, mapping: Mapping): JsonSchema {
    const { mapper, direction } = mapping.documenter;
    if (!mapper.isEnabled(direction === 'read' ? 'UNWRAP_ROOT_VALUE' : 'WRAP_ROOT_VALUE'))
      return this.ofValue(type, mapping);
    return this.publish(jsonSchemaOf(type, { mapper, direction, view: mapping.view }), mapping, this.stock);
  }

  /** The schema of a value within a body or a URL, which is a reference for a class. */
  ofValue(type: TypeToken, mapping: Mapping): JsonSchema {
    // A root is always spelled out, and the item of a list is not.
    return (this.spelledOut(Types.array(type), mapping).items ?? {}) as JsonSchema;
  }

  /** The schema of a value, with its properties in place. `stock` has what @nestjs/swagger says about those. */
  spelledOut(type: TypeToken, mapping: Mapping, stock = this.stock): JsonSchema {
    const { mapper, direction } = mapping.documenter;
    return this.publish(valueSchemaOf(type, { mapper, direction, view: mapping.view }), mapping, stock);
  }

  private readonly stock: StockSchemas = (type, name) => {
    const component = this.stockComponents[(statedClassOf(type).name as string | undefined) ?? type.name];
    return (component?.properties as Schemas | undefined)?.[name];
  };

  /** The schema with its definitions moved to the document's components. */
  private publish({ $defs = {}, ...root }: JsonSchema, { documenter }: Mapping, stock: StockSchemas): JsonSchema {
    const marked = Object.entries($defs as Schemas);
    const definitions = Object.fromEntries(marked.map(([key, it]) => [key, documenter.complete(it, this.stock)]));
    const references = new Map<string, string>();
    const added: [key: string, name: string][] = [];
    for (const [key, schema] of marked) {
      const fingerprint = fingerprintOf(key, definitions, LOCAL);
      if (!this.names.has(fingerprint)) {
        const type = documenter.classOf(schema);
        const stem = ((type && statedClassOf(type).name) as string | undefined) ?? key;
        this.names.set(fingerprint, this.freeName(stem, documenter.direction === 'read' ? 'Input' : ''));
        added.push([key, this.names.get(fingerprint)!]);
      }
      references.set(LOCAL + key, `#/components/schemas/${this.names.get(fingerprint)!}`);
    }
    const finish = (schema: JsonSchema): JsonSchema => {
      const linked = relink(schema, (reference) => references.get(reference) ?? reference) as JsonSchema;
      return this.document.openapi.startsWith('3.0') ? toVersion30(linked) : linked;
    };
    for (const [key, name] of added) this.document.components.schemas[name] = finish(definitions[key]);
    return finish(documenter.complete({ ...root, $schema: undefined }, stock));
  }

  private freeName(stem: string, suffix: string): string {
    const taken = new Set(this.names.values());
    let name = taken.has(stem) ? stem + suffix : stem;
    for (let count = 2; taken.has(name); count++) name = `${stem}${suffix}_${count}`;
    return name;
  }
}
