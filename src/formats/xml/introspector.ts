import type { JsonRootNameOptions } from '../../../annotations/index.js';
import { type Annotated, type AnnotatedClass, AnnotatedMember } from '../../core/introspect/source/annotated.js';
import { JacksonAnnotationIntrospector } from '../../core/introspect/source/annotation-introspector.js';
import { implicitNameOf } from '../../core/introspect/classes/logical-property.js';
import {
  JacksonXmlCData,
  JacksonXmlElementWrapper,
  JacksonXmlProperty,
  JacksonXmlRootElement,
  JacksonXmlText,
} from './annotations.js';
import type { XmlHints } from './hints.js';

const isOn = (marker: { value?: boolean } | undefined): boolean | undefined => marker && (marker.value ?? true);

/** The introspector of `XmlMapper`: it reads the XML decorators as well as all the others. */
export class JacksonXmlAnnotationIntrospector extends JacksonAnnotationIntrospector {
  override findRootName(type: AnnotatedClass): JsonRootNameOptions | undefined {
    const general = super.findRootName(type);
    const root = this.findAnnotation(type, JacksonXmlRootElement);
    if (!root) return general;
    return { value: root.localName || general?.value || type.name, namespace: root.namespace ?? general?.namespace };
  }

  override findNameForSerialization(member: AnnotatedMember): string | undefined {
    return this.nameOf(member, super.findNameForSerialization(member));
  }

  override findNameForDeserialization(member: AnnotatedMember): string | undefined {
    return this.nameOf(member, super.findNameForDeserialization(member));
  }

  override findFormatHints(annotated: Annotated): XmlHints | undefined {
    const property = this.findAnnotation(annotated, JacksonXmlProperty);
    const wrapper = this.findAnnotation(annotated, JacksonXmlElementWrapper);
    const typeInfo = this.findTypeInfo(annotated);
    const itemName = annotated instanceof AnnotatedMember ? this.itemNameOf(annotated) : undefined;
    const hints: XmlHints = {
      namespace: property?.namespace,
      isAttribute: property?.isAttribute,
      isText: isOn(this.findAnnotation(annotated, JacksonXmlText)),
      isCData: isOn(this.findAnnotation(annotated, JacksonXmlCData)),
      useWrapping: wrapper && (wrapper.useWrapping ?? true),
      wrapperNamespace: wrapper?.namespace,
      itemName,
      isItemNameImplied: itemName ? !property?.localName : undefined,
      typeIdName: (typeInfo?.include ?? 'PROPERTY') === 'PROPERTY' ? typeInfo?.property : undefined,
    };
    // With nothing to say, it leaves the answer to a paired introspector.
    return Object.values(hints).some((hint) => hint !== undefined) ? hints : undefined;
  }

  /** A list goes by the name of its wrapper, so that two lists may have items of the same name. */
  private nameOf(member: AnnotatedMember, general: string | undefined): string | undefined {
    const property = this.findAnnotation(member, JacksonXmlProperty);
    const isMarked = property ?? this.findAnnotation(member, JacksonXmlText);
    return this.wrapperNameOf(member) || property?.localName || (general ?? (isMarked && ''));
  }

  private itemNameOf(member: AnnotatedMember): string | undefined {
    if (!this.wrapperNameOf(member)) return undefined;
    const { localName } = this.findAnnotation(member, JacksonXmlProperty) ?? {};
    return localName || super.findNameForSerialization(member) || implicitNameOf(member);
  }

  private wrapperNameOf(member: AnnotatedMember): string | undefined {
    const wrapper = this.findAnnotation(member, JacksonXmlElementWrapper);
    return wrapper?.useWrapping === false ? undefined : wrapper?.localName;
  }
}
