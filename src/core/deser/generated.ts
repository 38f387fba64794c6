import { CodeBudget } from '../introspect/code-budget.js';
import type { JsonParser } from '../stream/json-parser.js';
import { WATCHED_DEPTH } from '../stream/limits.js';
import type { DeserializationContext } from './context.js';
import type { JsonDeserializer } from './deserializer.js';
import type { DeserializerLookup } from './lookup.js';

/** The kinds of input that generated code can read without tokens. */
export type SourceKind = 'text' | 'values';

/** Generated code that reads from just inside an array or object to just after it. */
export type GeneratedRead = (parser: JsonParser, context: DeserializationContext) => unknown;

/** What `compile/` offers the deserializers, where code may be generated. */
export type ReadCompiler = (deserializer: JsonDeserializer, kind: SourceKind) => GeneratedRead;

/** The generated code of one deserializer, made for each kind of input when it is first needed. */
export class GeneratedReads {
  text: GeneratedRead | undefined = undefined;
  values: GeneratedRead | undefined = undefined;
  readonly budget: CodeBudget;

  constructor(
    private readonly deserializer: JsonDeserializer,
    private readonly lookup: DeserializerLookup,
  ) {
    this.budget = new CodeBudget(lookup.features);
  }

  /** Generates the code, if that is allowed and by now worth it. */
  private compile(kind: SourceKind): GeneratedRead | undefined {
    const { compiler } = this.lookup;
    return (this[kind] = compiler && this.budget.admits() ? compiler(this.deserializer, kind) : undefined);
  }

  /** Whether generated code can take over from here. */
  canRead(parser: JsonParser, context: DeserializationContext): boolean {
    const kind = parser.shortcuts;
    if (kind === undefined || context.isIrregular || !this.lookup.compiler || !parser.isOnOrdinaryContainer())
      return false;
    // Going back and forth between the engines takes more stack than the deepest nesting leaves for a level.
    if (parser.depth > WATCHED_DEPTH) return false;
    return ((kind === 'text' ? this.text : this.values) ?? this.compile(kind)) !== undefined;
  }

  /** Reads the array or object that the parser is on, for a caller that works with tokens. */
  read(parser: JsonParser, context: DeserializationContext, end: 'END_OBJECT' | 'END_ARRAY'): unknown {
    const read = (parser.shortcuts === 'text' ? this.text : this.values)!;
    let value: unknown;
    try {
      value = read(parser, context);
    } catch (thrown) {
      // Generated code recovers where it can. What gets out has left the parser without the state to go on from.
      throw context.abort(thrown);
    }
    parser.noteEnd(end);
    return value;
  }
}
