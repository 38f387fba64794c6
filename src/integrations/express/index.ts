export type { RouteOptions, ServerOptions } from '../http/route.js';
export { jacquard, route } from './middleware.js';
export type { BoundRequest } from './middleware.js';
