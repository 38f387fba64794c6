// Prints the milliseconds taken by each step that a cold process goes through with a model of 50 classes.
import { ObjectMapper } from 'jacquard';
import { assertSameData } from '../agreement.js';
import { seededDocument } from '../documents.js';
import { tokenOf } from '../libraries/tokens.js';
import { fiftyClasses } from '../models/many.js';

const { shape, text } = seededDocument(fiftyClasses());

const start = performance.now();
const token = tokenOf(shape);
const declared = performance.now();
const mapper = new ObjectMapper();
const value = mapper.readValue(text, token);
const read = performance.now();
const output = mapper.writeValueAsString(value);
const written = performance.now();

assertSameData(JSON.parse(output), JSON.parse(text), 'the first round trip');
console.log(
  JSON.stringify({
    'declare and decorate': declared - start,
    'new mapper, first read': read - declared,
    'first write': written - read,
    'read and write': written - declared,
  }),
);
