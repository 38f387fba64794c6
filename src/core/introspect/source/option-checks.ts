import { Access, As, Id, Include, Mode, Nulls, Shape, Typing, Visibility } from '../../../../annotations/constants.js';
import { InvalidDefinitionError, quote, suggest } from '../../errors/index.js';
import type { Annotated } from './annotated.js';
import type { MergedRecord } from './repeats.js';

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

/**
 * Adds a problem for each option on which repeated decorators disagree, and for each constant that does not exist:
 * where no compiler checks, `'WRITEONLY'` would hide nothing.
 */
export function checkOptions({ records }: Pick<Annotated, 'records'>, subject: unknown, problems: string[]): void {
  for (let index = 0; index < records.length; index++) {
    const { name, options, conflicts } = records[index] as MergedRecord;
    if (conflicts?.length)
      problems.push(
        `${String(subject)} has @${name} more than once, with a different ${conflicts.join(' and ')}: keep one`,
      );
    const choicesByOption = CHOICES[name];
    for (const option in choicesByOption) {
      if (!Object.hasOwn(choicesByOption, option)) continue;
      const given = (options as Record<string, string | undefined>)[option];
      if (given === undefined || Object.hasOwn(choicesByOption[option], given)) continue;
      const hint = suggest(String(given), Object.keys(choicesByOption[option])).replace(/\.$/, '');
      problems.push(`${String(subject)} has ${quote(String(given))} as the ${option} of @${name}. ${hint}`);
    }
  }
}

/** The options of a setting that acts as the annotation of this name. Throws for a constant that does not exist. */
export function checked<Options extends object>(name: string, options: Options): Options {
  const problems: string[] = [];
  checkOptions({ records: [{ name, options: options ?? {}, bundles: [] }] }, 'The setting', problems);
  if (problems.length > 0) throw new InvalidDefinitionError(problems[0]);
  return options;
}
