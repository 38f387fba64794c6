/** The namespace of `xml:lang` and its kin, whose prefix is never declared. */
export const XML_NAMESPACE = 'http://www.w3.org/XML/1998/namespace';
/** The namespace of namespace declarations. */
export const XMLNS_NAMESPACE = 'http://www.w3.org/2000/xmlns/';
/** The namespace of `xsi:nil` and `xsi:type`. */
export const XSI_NAMESPACE = 'http://www.w3.org/2001/XMLSchema-instance';
/** The namespace of the scalar types that `xsi:type` names. */
export const XS_NAMESPACE = 'http://www.w3.org/2001/XMLSchema';
/** The namespace of `Array` and `Struct`, the standard names for the two shapes that XML Schema has no type for. */
export const SOAP_ENCODING_NAMESPACE = 'http://schemas.xmlsoap.org/soap/encoding/';

/** The name under which an element's text stands among its attributes and children, where no member takes it. */
export const TEXT_NAME = '#text';

/** The name of the items of an array that no member names. */
export const ITEM_NAME = 'item';

/** The default properties for type ids and object ids are no XML names. As in Jackson, `_` stands for their `@`. */
export const ID_ATTRIBUTES: ReadonlyMap<string, string> = new Map(
  ['type', 'class', 'c', 'id'].map((name) => [`@${name}`, `_${name}`]),
);

/** Whether text is only XML's white space. */
export const isBlank = (text: string): boolean => !/[^ \t\r\n]/.test(text);
