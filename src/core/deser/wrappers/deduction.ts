import type { Class } from '../../../../annotations/index.js';
import { listOf } from '../../errors/index.js';
import { readModelOf } from '../../introspect/properties/read-model.js';
import { classType, nameOf } from '../../introspect/resolved-type.js';
import type { JsonParser } from '../../stream/json-parser.js';
import type { DeserializationContext } from '../context.js';
import { PolymorphicDeserializer } from './polymorphic.js';
import { skipAsNull } from './type-id-placement.js';

/** Reads the one class that has all the properties present, or else the one that has exactly those. */
export class DeducingDeserializer extends PolymorphicDeserializer {
  private readonly names = new Map<Class, ReadonlySet<string>>();

  override deserialize(parser: JsonParser, context: DeserializationContext): unknown {
    if (parser.currentToken !== 'START_OBJECT' && !parser.reinterpretAs('object')) {
      const deserializer = this.select(undefined, parser, context);
      return deserializer ? deserializer.deserialize(parser, context) : skipAsNull(parser);
    }
    const { classes } = this.typeIds;
    const present = new Set<string>();
    let candidates = classes;
    const ahead = parser.bookmark().open();
    while (candidates.length > 1 && ahead.nextToken() === 'FIELD_NAME') {
      const name = this.keyOf(ahead.currentName());
      if (classes.some((type) => this.namesOf(type).has(name))) {
        present.add(name);
        candidates = candidates.filter((type) => this.namesOf(type).has(name));
      }
      ahead.nextToken();
      ahead.skipUnchecked();
    }
    const exact =
      candidates.length > 1 ? candidates.filter((type) => this.namesOf(type).size === present.size) : candidates;
    const problem = `The properties fit ${candidates.length > 0 ? `more than one of ${listOf(candidates.map(nameOf))}` : `none of ${listOf(classes.map(nameOf))}`}`;
    const deserializer =
      exact.length === 1 ? this.classDeserializer(exact[0]) : this.selectWithout(undefined, parser, context, problem);
    return deserializer ? deserializer.deserialize(parser, context) : skipAsNull(parser);
  }

  private keyOf(name: string): string {
    return this.lookup.features.ACCEPT_CASE_INSENSITIVE_PROPERTIES ? name.toLowerCase() : name;
  }

  private namesOf(type: Class): ReadonlySet<string> {
    if (!this.names.has(type)) {
      const { entries, readOnly } = readModelOf(classType(type), this.lookup.models);
      const names = [...readOnly, ...entries.flatMap(({ name, property }) => [name, ...property.aliases])];
      this.names.set(type, new Set(names.map((name) => this.keyOf(name))));
    }
    return this.names.get(type)!;
  }
}
