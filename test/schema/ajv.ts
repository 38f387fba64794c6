import Ajv2020 from 'ajv/dist/2020.js';
import addFormats from 'ajv-formats';

/** Refuses unknown keywords and formats. Open tuples and `required` without `type` are valid JSON Schema. */
export const newAjv = (options = {}): Ajv2020 =>
  addFormats(
    new Ajv2020({ strictTuples: false, strictTypes: false, allowMatchingProperties: true, ...options }),
  ) as Ajv2020;

const ajv = newAjv({ addUsedSchema: false, inlineRefs: false, code: { optimize: false }, messages: false });
const compiled = new Map<string, (value: unknown) => boolean>();

/** Checks a schema against the meta-schema and compiles it. */
export function compile(schema: object): (value: unknown) => boolean {
  const text = JSON.stringify(schema);
  if (!compiled.has(text)) compiled.set(text, ajv.compile(JSON.parse(text)));
  return compiled.get(text)!;
}
