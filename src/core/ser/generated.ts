import type { Features } from '../config/features.js';
import { CodeBudget } from '../introspect/code-budget.js';
import type { JsonGenerator } from '../stream/json-generator.js';
import { ValueGenerator } from '../stream/values/value-generator.js';
import { TextGenerator } from '../stream/write/text-generator.js';
import type { SerializationContext } from './context.js';
import type { JsonSerializer } from './serializer.js';

/**
 * Generated code that writes an array or object as bytes from offset `at`, and returns the offset after it.
 * `depth` counts the containers around it.
 */
export type WriteBytes = (
  value: never,
  at: number,
  depth: number,
  generator: TextGenerator,
  context: SerializationContext,
) => number;

/** Generated code that gives the plain values for an array or object. */
export type WriteValues = (
  value: never,
  depth: number,
  generator: ValueGenerator,
  context: SerializationContext,
) => unknown;

/** What `compile/` offers the serializers, where code may be generated. */
export interface WriteCompiler {
  toBytes(serializer: JsonSerializer): WriteBytes;
  /** `undefined` for a class that only the plain engine can turn into values. */
  toValues(serializer: JsonSerializer): WriteValues | undefined;
}

/** The generated code of one serializer, made for each kind of output when it is first worth it. */
export class GeneratedWrites {
  bytes: WriteBytes | undefined = undefined;
  values: WriteValues | undefined = undefined;
  private hasTriedValues = false;
  private readonly budget: CodeBudget;
  private readonly compiler: WriteCompiler | undefined;

  constructor(
    private readonly serializer: JsonSerializer<never>,
    { features, compiler }: { readonly features: Features; readonly compiler: WriteCompiler | undefined },
  ) {
    this.budget = new CodeBudget(features);
    this.compiler = compiler;
  }

  /** Writes a value with generated code, and answers true, if that can be done here and is by now worth it. */
  write(value: object, generator: JsonGenerator, context: SerializationContext): boolean {
    // Deep values are left to the serializers, which watch for cycles and for the limit.
    if (generator.interceptor || generator.depth > generator.directDepth) return false;
    if (generator instanceof TextGenerator) return generator.isPlain && this.writeBytes(value, generator, context);
    return generator instanceof ValueGenerator && this.writeValues(value, generator, context);
  }

  private isEarnedBy(value: object): boolean {
    return this.budget.admits(Array.isArray(value) ? 1 + value.length : 1);
  }

  private writeBytes(value: object, generator: TextGenerator, context: SerializationContext): boolean {
    const write = (this.bytes ??= this.isEarnedBy(value) ? this.compiler!.toBytes(this.serializer) : undefined);
    if (!write) return false;
    const { depth, inObject, valueCount, hasName, length } = generator;
    generator.beginValue();
    try {
      generator.length = write(value as never, generator.length, depth, generator, context);
    } catch (thrown) {
      generator.truncate(length);
      generator.resume(depth, inObject, valueCount, hasName);
      leaveOpened(value, generator);
      throw thrown;
    }
    generator.resume(depth, inObject, valueCount + 1, false);
    return true;
  }

  private writeValues(value: object, generator: ValueGenerator, context: SerializationContext): boolean {
    if (!this.hasTriedValues && this.isEarnedBy(value)) {
      this.hasTriedValues = true;
      this.values = this.compiler!.toValues(this.serializer);
    }
    const write = this.values;
    if (!write) return false;
    let copy: unknown;
    try {
      copy = write(value as never, generator.depth, generator, context);
    } catch (thrown) {
      leaveOpened(value, generator);
      throw thrown;
    }
    generator.writeEmbeddedObject(copy, '');
    return true;
  }
}

/** What generated code has half written is dropped. In case the caller goes on, the value is left just opened. */
function leaveOpened(value: object, generator: JsonGenerator): void {
  generator.interceptor = undefined;
  generator.writeToken(Array.isArray(value) ? 'START_ARRAY' : 'START_OBJECT');
}
