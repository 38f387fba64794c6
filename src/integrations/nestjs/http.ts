/** What the requests of Express and Fastify have in common. */
export interface HttpRequest {
  readonly headers: Readonly<Record<string, string | undefined>>;
  readonly body?: unknown;
  readonly rawBody?: Uint8Array;
  readonly query: Readonly<Record<string, unknown>>;
  readonly params: Readonly<Record<string, unknown>>;
}

/** What the responses of Express and Fastify have in common. */
export interface HttpResponse {
  readonly statusCode: number;
  /** Only on Express. */
  readonly headersSent?: boolean;
  /** Only on Fastify. */
  readonly sent?: boolean;
  getHeader(name: string): unknown;
  header(name: string, value: string): unknown;
}

const contentTypeOf = ({ headers }: HttpRequest): string => headers['content-type'] ?? '';

/** Whether the body is JSON, under any media type. */
export const hasJsonBody = (request: HttpRequest): boolean =>
  /^application\/([^;]+\+)?json\s*(;|$)/i.test(contentTypeOf(request));

/** Whether the body is a form, all of whose values are text. */
export const hasFormBody = (request: HttpRequest): boolean =>
  /^(application\/x-www-form-urlencoded|multipart\/form-data)/i.test(contentTypeOf(request));

/** The body as the platform parsed it. Express makes `{}` of an empty one, which here is missing, as on Fastify. */
export const bodyOf = (request: HttpRequest): unknown =>
  request.headers['content-length'] === '0' || request.rawBody?.length === 0 ? undefined : request.body;

/** Whether the value can be a key of a `WeakMap`. */
export const isObject = (value: unknown): value is object => typeof value === 'object' && value !== null;

/** Multer parses a form after the request has been remembered, and gives its fields no prototype. */
export const isMultipartBody = (body: unknown): boolean => isObject(body) && Object.getPrototypeOf(body) === null;

// Nest shows a pipe only the parsed body. Interceptors run first and see the request, so ours leaves it here.
const requestsByBody = new WeakMap<object, HttpRequest>();

/** Lets `requestOf` find this request. */
export function rememberRequest(request: HttpRequest): void {
  if (isObject(request.body)) requestsByBody.set(request.body, request);
}

/** The request that a whole parsed body came with. */
export const requestOf = (body: unknown): HttpRequest | undefined =>
  isObject(body) ? requestsByBody.get(body) : undefined;
