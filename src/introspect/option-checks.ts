import { Access, As, Id, Include, Mode, Nulls, Shape, Typing, Visibility } from '../../annotations/constants.js';
import { quote, suggest } from '../errors/index.js';
import type { Annotated } from './annotated.js';

const CHOICES: Partial<Record<string, Record<string, object>>> = {
  JsonProperty: { access: Access },
  JsonInclude: { value: Include, content: Include },
  JsonSetter: { nulls: Nulls, contentNulls: Nulls },
  JsonFormat: { shape: Shape },
  JsonTypeInfo: { use: Id, include: As },
  JsonCreator: { mode: Mode },
  JsonSerialize: { typing: Typing },
  JsonAutoDetect: { fieldVisibility: Visibility, getterVisibility: Visibility, setterVisibility: Visibility },
};

/** One problem for each constant that does not exist. Where no compiler checks, `'WRITEONLY'` would hide nothing. */
export const misspeltConstants = (annotated: Annotated, subject: string): string[] =>
  annotated.records.flatMap(({ name, options }) =>
    Object.entries(CHOICES[name] ?? {}).flatMap(([option, choices]) => {
      const given = (options as Record<string, string | undefined>)[option];
      if (given === undefined || Object.hasOwn(choices, given)) return [];
      const hint = suggest(String(given), Object.keys(choices)).replace(/\.$/, '');
      return `${subject} has ${quote(String(given))} as the ${option} of @${name}. ${hint}`;
    }),
  );
