export { jsonResponse, readBody, readQuery } from './fetch.js';
export { InvalidRequestError } from './invalid-request-error.js';
export type { RequestError, RequestPart } from './invalid-request-error.js';
export type { ReadBodyOptions, RequestOptions, ResponseOptions } from './options.js';
