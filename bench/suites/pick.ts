import { JsonIgnoreProperties, JsonType } from 'jacquard';
import { loadDocument } from '../documents.js';
import { jacquard } from '../libraries/jacquard.js';
import { native } from '../libraries/library.js';
import { race } from '../race.js';
import type { Suite } from './suite.js';

@JsonIgnoreProperties({ ignoreUnknown: true })
class Headline {
  @JsonType(() => BigInt) id!: bigint;
  @JsonType(() => String) text!: string;
  @JsonType(() => String) lang!: string;
}

@JsonIgnoreProperties({ ignoreUnknown: true })
class Headlines {
  @JsonType(() => [Headline]) statuses: Headline[] = [];
}

function pickByHand({ statuses }: Headlines): Headlines {
  return { statuses: statuses.map(({ id, text, lang }) => ({ id, text, lang })) };
}

/** A model that wants little of a document. What it skips is still checked for syntax. */
export const pick: Suite = {
  name: 'pick',
  title: 'readValue of three properties of each status, skipping the rest',
  cases: ['twitter'],
  measure(name, options) {
    const { label, mapper } = jacquard;
    const document = loadDocument(name, options);
    const ours = { label, run: (): Headlines => mapper.readValue(document.text, Headlines) };
    return race([{ ...native.reading(document), toData: pickByHand }, ours], options);
  },
};
