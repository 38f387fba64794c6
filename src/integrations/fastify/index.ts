export type { RouteOptions, ServerOptions } from '../http/route.js';
export { jacquard } from './plugin.js';
export type { PluginOptions } from './plugin.js';
export { route } from './route.js';
export type { BoundRequest } from './route.js';
