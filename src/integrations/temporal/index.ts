export { TemporalModule } from './module.js';
export type { TemporalOptions } from './module.js';
