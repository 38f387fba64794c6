export { CsvMapper } from './csv-mapper.js';
export type { CsvOptions } from './options.js';
