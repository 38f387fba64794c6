import type { TypeToken } from 'jacquard';
import { documentNames, loadDocument } from '../documents.js';
import { generate, interfacesOf, tokensOf } from '../libraries/interfaces.js';
import { jacquard } from '../libraries/jacquard.js';
import { native } from '../libraries/library.js';
import { probeRepeatedly } from '../probes/probe.js';
import { type Entrant, race } from '../race.js';
import { Random } from '../random.js';
import type { Suite } from './suite.js';

const { mapper } = jacquard;

const times = <T>(length: number, make: (index: number) => T): T[] => Array.from({ length }, (_, index) => make(index));

/** The standard documents through the tokens that `jacquard types` writes, beside the same models as classes. */
export const interfaces: Suite = {
  name: 'interfaces',
  title: 'readValue through generated interfaces',
  cases: documentNames,
  measure(name, options) {
    const document = loadDocument(name, options);
    const { Root } = tokensOf(name, interfacesOf(document.shape));
    const generated = { label: 'interfaces', run: () => mapper.readValue(document.text, Root) };
    return race([native.reading(document), generated, { ...jacquard.reading(document), label: 'classes' }], options);
  },
};

/** A list of events of this many kinds, in a random order. */
function events(kinds: number, isTagFirst: boolean): Entrant {
  const tagOf = (kind: number): string => `event_${String(kind).padStart(2, '0')}`;
  const alternatives = times(kinds, (kind) => `{ type: '${tagOf(kind)}'; id: number; name: string; done: boolean }`);
  const token: TypeToken = tokensOf(
    `union-${kinds}`,
    `export type Events = Array<${alternatives.join(' | ')}>;`,
  ).Events;
  const random = new Random(1804);
  const text = JSON.stringify(
    times(2000, (id) => {
      const [tag, members] = [
        { type: tagOf(random.between(0, kinds - 1)) },
        { id, name: `name ${id}`, done: id % 3 === 0 },
      ];
      return isTagFirst ? { ...tag, ...members } : { ...members, ...tag };
    }),
  );
  return {
    label: `${kinds} alternatives`,
    run: () => mapper.readValue(text, token),
    toData: (list: object[]) => list.map((event) => ({ ...event, type: undefined })),
  };
}

/** What the number of a union's alternatives costs. Every alternative occurs in the text. */
export const union: Suite = {
  name: 'union',
  title: 'readValue of a tagged union',
  cases: ['tag first', 'tag last'],
  measure: (name, options) =>
    race(
      [2, 50].map((kinds) => events(kinds, name === 'tag first')),
      options,
      1500,
    ),
};

/** Interfaces that lead to each other, with a class and a union among every ten. */
function manyTypes(count: number): string {
  return times(count, (index) => {
    const [next, far] = [`T${(index + 1) % count}`, `T${(index * 7) % count}`];
    if (index % 10 === 9)
      return `export type T${index} = { kind: 'one'; one: ${next} } | { kind: 'many'; many: ${far}[] };`;
    const members = `
      /** The key of record ${index}. */
      id?: bigint; name?: string; at?: Date; size?: number | null; state?: 'on' | 'off'; next?: ${next}; all?: ${far}[];`;
    return `export ${index % 10 === 4 ? 'class' : 'interface'} T${index} {${members}\n}`;
  }).join('\n');
}

/** The command's time, and that of loading its output in a fresh process, with all that the output imports. */
export const generation: Suite = {
  name: 'generation',
  title: 'jacquard types, and importing its output',
  cases: ['500 types'],
  measure(_name, { rounds }) {
    const { file, ms } = generate('many', manyTypes(500));
    const importing = (...modules: string[]): number => probeRepeatedly('import', modules, rounds).require;
    return [
      { label: 'generating', value: ms, unit: 'ms' },
      { label: 'importing the output', value: importing(file), unit: 'ms' },
      { label: 'the same, after jacquard', value: importing(file, 'jacquard'), unit: 'ms' },
      { label: 'importing jacquard', value: importing('jacquard'), unit: 'ms' },
    ];
  },
};
