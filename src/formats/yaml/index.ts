export { YamlMapper } from './yaml-mapper.js';
export type { YamlOptions } from './yaml-mapper.js';
