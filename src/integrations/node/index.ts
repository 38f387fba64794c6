export { readValueFromFile, readValuesFromFile, validateFile, writeValuesToFile, writeValueToFile } from './files.js';
