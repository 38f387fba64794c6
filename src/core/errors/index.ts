export * from './errors.js';
export * from './position.js';
export * from './suggest.js';
