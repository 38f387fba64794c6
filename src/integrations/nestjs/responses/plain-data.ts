import {
  type AnnotatedMember,
  AnnotationIntrospector,
  JsonGetter,
  JsonProperty,
  type Module,
  PropertyNamingStrategies,
  type PropertyNamingStrategy,
  SimpleModule,
} from '../../../index.js';
import optionalPeer from '../models/optional-peer.cjs';

/** Makes `valueToPlain` keep dates, bigints, bytes and promises, which transports and GraphQL have their own ways with. */
export const KEEPING_VALUES: Module = {
  setupModule(mapper): void {
    const module = new SimpleModule('keeping values')
      .setSerializerModifier(optionalPeer.requireBridge().KEEPS_SCALARS)
      .addSerializer(Promise, (promise, generator, { lookup: { view } }) => {
        const data = promise.then((value) => mapper.writer().withView(view).valueToPlain(value));
        // GraphQL awaits only the fields that a query selects.
        data.catch(() => undefined);
        generator.writeEmbeddedObject(data, '');
      });
    mapper.registerModule(module);
  },
};

class MemberNames extends AnnotationIntrospector {
  override findNamingStrategy(): PropertyNamingStrategy {
    return PropertyNamingStrategies.LOWER_CAMEL_CASE;
  }

  override findNameForSerialization(member: AnnotatedMember): string | undefined {
    const isRenamed = member.getAnnotation(JsonProperty)?.value ?? member.getAnnotation(JsonGetter)?.value;
    return isRenamed ? member.name : undefined;
  }
}

/** Undoes Jacquard's renaming, so that each property is written under the name of its member. */
export const KEEPING_MEMBER_NAMES: Module = {
  setupModule(mapper): void {
    mapper.setAnnotationIntrospector(
      AnnotationIntrospector.pair(new MemberNames(), mapper.getAnnotationIntrospector()),
    );
  },
};
