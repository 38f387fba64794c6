import { type ClassAnnotator, defineAnnotation, type MemberAnnotator } from '../../../annotations/index.js';

/** The name of an element or attribute. */
export interface XmlNameOptions {
  /** It may start with a prefix, as `dc:creator` does. Writing such a name needs its `namespace`. */
  readonly localName?: string;
  /** The namespace's URI, or `''` for none. Where it is given, a member is read only from that namespace. */
  readonly namespace?: string;
}

/** Names the root element when an instance of the class is the root value. It wins over `@JsonRootName`. */
export const JacksonXmlRootElement = defineAnnotation<XmlNameOptions, ClassAnnotator>('JacksonXmlRootElement');

/** The options of `@JacksonXmlProperty`. */
export interface JacksonXmlPropertyOptions extends XmlNameOptions {
  readonly isAttribute?: boolean;
}

/** Names a member in XML, or makes it an attribute. On a list, the name is that of each item. */
export const JacksonXmlProperty = defineAnnotation<JacksonXmlPropertyOptions, MemberAnnotator>('JacksonXmlProperty');

/** The options of `@JacksonXmlElementWrapper`. */
export interface JacksonXmlElementWrapperOptions extends XmlNameOptions {
  /** False puts the items directly into the owner's element. */
  readonly useWrapping?: boolean;
}

/** Names the element around the items of a list, or removes it. */
export const JacksonXmlElementWrapper = defineAnnotation<JacksonXmlElementWrapperOptions, MemberAnnotator>(
  'JacksonXmlElementWrapper',
);

/** Makes a member the text of its owner's element. A class may have one. */
export const JacksonXmlText = defineAnnotation<{ readonly value?: boolean }, MemberAnnotator>('JacksonXmlText');

/** Writes a member's text, or that of its items, as a CDATA section. */
export const JacksonXmlCData = defineAnnotation<{ readonly value?: boolean }, MemberAnnotator>('JacksonXmlCData');
