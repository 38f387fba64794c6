import { isClass } from '../../../../annotations/decorator.js';
import type { AnnotationRecord } from '../../../../annotations/metadata.js';
import { many } from '../handlers.js';

type Options = Readonly<Record<string, unknown>>;

/** Joins the two values that one option was given, or answers `CONFLICT`. */
type Join = (first: never, second: never) => unknown;

const CONFLICT = Symbol('conflict');

const both: Join = (first: unknown, second: unknown) => [...new Set([...many(first), ...many(second)])];
const common: Join = (first: unknown, second: unknown) => many(first).filter((it) => many(second).includes(it));
const either: Join = (first: boolean, second: boolean) => first || second;

const stricterVisibility: Join = (first: string, second: string) =>
  ['NONE', 'PUBLIC_ONLY', 'ANY', 'DEFAULT'].find((level) => level === first || level === second);

const stricterAccess: Join = (first: string, second: string) => {
  const limiting = [first, second].filter((access) => access.endsWith('_ONLY'));
  return limiting.length > 1 ? CONFLICT : (limiting[0] ?? first);
};

/** The options that can be joined, always so that no more is shown than either decorator allows. */
const JOINS: Partial<Record<string, Partial<Record<string, Join>>>> = {
  JsonProperty: { access: stricterAccess, required: either },
  JsonIgnore: { value: either },
  JsonIgnoreType: { value: either },
  JsonIgnoreProperties: { value: both },
  JsonIncludeProperties: { value: common },
  JsonView: { value: common },
  JsonAutoDetect: {
    fieldVisibility: stricterVisibility,
    getterVisibility: stricterVisibility,
    setterVisibility: stricterVisibility,
  },
  JsonAlias: { value: both },
  JsonSubTypes: { value: both },
  JsonAppend: { attrs: both, props: both },
  JsonFormat: { with: both, without: both },
};

/** What the absence of an option means, where that hides more than some value of it does. */
const IMPLIED: Partial<Record<string, Options>> = {
  JsonIgnore: { value: true },
  JsonIgnoreType: { value: true },
};

/** An annotation as it counts, with the options on which its repeated uses disagree. */
export interface MergedRecord extends AnnotationRecord {
  readonly conflicts?: readonly string[];
}

/** A thunk that is written twice is two functions with one text. */
const isSame = (first: unknown, second: unknown): boolean =>
  first === second || (typeof first === 'function' && !isClass(first) && String(first) === String(second));

/** The names of `@JsonIgnoreProperties` are let through in a direction only if all the uses that list any agree. */
function allowancesOf(uses: readonly Options[]): Options {
  const listing = uses.filter(({ value }) => value !== undefined);
  return {
    allowGetters: listing.every(({ allowGetters }) => allowGetters),
    allowSetters: listing.every(({ allowSetters }) => allowSetters),
  };
}

function merge(first: MergedRecord, second: AnnotationRecord): MergedRecord {
  const { name } = first;
  const uses = [first, second].map(({ options }): Options => ({ ...IMPLIED[name], ...options }));
  const options = { ...uses[0] };
  const conflicts = [...(first.conflicts ?? [])];
  for (const [option, value] of Object.entries(uses[1])) {
    if (value === undefined || isSame(options[option], value)) continue;
    const join = JOINS[name]?.[option] ?? ((): unknown => CONFLICT);
    const joined = options[option] === undefined ? value : join(options[option] as never, value as never);
    if (joined === CONFLICT) conflicts.push(option);
    else options[option] = joined;
  }
  if (name === 'JsonIgnoreProperties') Object.assign(options, allowancesOf(uses));
  return { ...first, options, conflicts };
}

/** A decorator wins over one from a bundle, but takes from it the hiding that it does not itself decide. */
function overrule(first: MergedRecord, second: AnnotationRecord): MergedRecord {
  const { access } = second.options as Options;
  if (first.name === 'JsonProperty' && access) return { ...first, options: { access, ...first.options } };
  return first.name === 'JsonIgnoreProperties' ? { ...merge(first, second), conflicts: first.conflicts } : first;
}

/** One record for each of Jackson's annotations that a target carries. Those from fewer bundles must come first. */
export function mergeRepeats(records: readonly AnnotationRecord[]): MergedRecord[] {
  const merged: MergedRecord[] = [];
  for (let index = 0; index < records.length; index++) {
    const record = records[index];
    const at = index === 0 ? -1 : merged.findIndex(({ name }) => name === record.name);
    if (at < 0 || !/^(Json|Jackson)/.test(record.name)) merged.push(record);
    else merged[at] = (merged[at].bundles.length === record.bundles.length ? merge : overrule)(merged[at], record);
  }
  return merged;
}
