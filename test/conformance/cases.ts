import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';

/** The options of one annotation, with classes, views and strategies given by name. */
export type Options = Record<string, unknown>;

/** Anything that carries `@Annotation` entries. */
export type Annotated = Record<`@${string}`, Options>;

export interface FieldSpec extends Annotated {
  type: string;
  initial?: unknown;
  accessor?: 'get' | 'set' | 'both';
  /** What carries the annotations in place of the field: its creator's parameter, or its builder's method. */
  annotates?: 'parameter' | 'builder';
}

/** A field with its name, and the own property that holds its value. */
export interface Field extends FieldSpec {
  name: string;
  slot: string;
}

export interface ClassSpec extends Annotated {
  fields?: Record<string, string | FieldSpec>;
  extends?: string;
  abstract?: boolean;
  parameters?: string[];
  creator?: {
    properties?: (string | ({ field: string } & Options))[];
    delegate?: string;
    factory?: boolean;
    annotated?: boolean;
  };
  builds?: string;
  prefix?: string;
  method?: string;
}

export interface MapperSpec {
  enable?: string[];
  disable?: string[];
  mixIns?: Record<string, string>;
  subtypes?: string[];
  naming?: string;
  inclusion?: string;
  inclusionAsProperty?: Record<string, string>;
  /** For each type, the argument of each method of its `configOverride`. */
  overrides?: Record<string, Options>;
  /** For each type, or `*` for all, the action for each input shape. */
  coercions?: Record<string, Record<string, string>>;
  setterInfo?: Options;
  mergeable?: boolean;
  injectables?: Record<string, unknown>;
  filters?: Record<string, { only?: string[]; except?: string[] }>;
}

/** A value that was read, text that was written, or the name of an error class. */
export interface Outcome {
  value?: unknown;
  text?: string;
  error?: string;
  path?: (string | number)[];
}

/** One read or one write, with what Jackson made of it. */
export interface Step {
  read?: string;
  write?: unknown;
  as?: string;
  view?: string;
  update?: unknown;
  attributes?: Record<string, unknown>;
  expect: Outcome;
}

export interface Case {
  name: string;
  classes?: Record<string, ClassSpec>;
  enums?: Record<string, { values: string[]; fallback?: string }>;
  /** Each view with the one it extends, if any. */
  views?: Record<string, string | null>;
  mapper?: MapperSpec;
  /** The order of written members counts. */
  exact?: boolean;
  steps: Step[];
}

export const readJson = (...path: string[]) => JSON.parse(readFileSync(join(__dirname, ...path), 'utf8'));

/** The recorded cases in one folder, without those below it. */
export const loadCases = (folder = 'cases'): Case[] =>
  readdirSync(join(__dirname, folder))
    .filter((file) => file.endsWith('.json'))
    .flatMap((file) => readJson(folder, file));

/** The steps where Jackson's result is a bug that is not copied, as `name#index`, each with the reason. */
export const differences: Record<string, string> = readJson('differences.json');

/** A class's own fields. */
export const ownFields = (spec: ClassSpec): Field[] =>
  Object.entries(spec.fields ?? {}).map(([name, entry]) => {
    const field: FieldSpec = typeof entry === 'string' ? { type: entry } : entry;
    return { ...field, name, slot: field.accessor ? `_${name}` : name };
  });

/** A class's fields, the inherited ones first. */
export function allFields(testCase: Case, className: string): Field[] {
  const spec = testCase.classes![className];
  return [...(spec.extends ? allFields(testCase, spec.extends) : []), ...ownFields(spec)];
}
