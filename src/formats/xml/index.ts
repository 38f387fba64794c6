export * from './annotations.js';
export type { XmlHints } from './hints.js';
export { JacksonXmlAnnotationIntrospector } from './introspector.js';
export { XmlMapper } from './xml-mapper.js';
export type { XmlOptions } from './xml-mapper.js';
