export { readValueFromFile, readValuesFromFile, writeValuesToFile, writeValueToFile } from './files.js';
