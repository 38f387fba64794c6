import type { AnnotationKey } from '../../../../annotations/decorator.js';
import type { TypeToken } from '../../../../annotations/index.js';
import type { AnnotationRecord, TargetRecord } from '../../../../annotations/metadata.js';
import type { Class } from '../../../../annotations/types.js';
import type { AnnotationIntrospector } from './annotation-introspector.js';
import { type Traits, traitsOf } from './traits.js';

/** A class or member, with the annotations that it has itself, inherits, or is given by a mix-in. */
export abstract class Annotated {
  abstract readonly name: string;

  /** @internal */
  constructor(
    /** @internal Those that take precedence come first. */
    readonly records: readonly AnnotationRecord[],
  ) {}

  /** The options of this annotation, as in `getAnnotation(JsonProperty)`. A mix-in's come before the class's own. */
  getAnnotation<Options>(annotation: AnnotationKey<Options>): Options | undefined {
    const { records } = this;
    for (let index = 0; index < records.length; index++) {
      if (records[index].name === annotation.annotationName) return records[index].options as Options;
    }
    return undefined;
  }

  hasAnnotation(annotation: AnnotationKey<unknown>): boolean {
    return this.getAnnotation(annotation) !== undefined;
  }
}

/** What is known of a member besides its annotations. */
export interface MemberFacts {
  readonly name: string;
  readonly kind: 'field' | 'accessor' | 'method' | 'parameter';
  /** False for a static member and for a parameter. */
  readonly isOfInstance?: boolean;
  readonly canGet?: boolean;
  readonly canSet?: boolean;
  readonly access?: TargetRecord['access'];
  /** How many parameters a method declares. */
  readonly arity?: number;
  /** The class that the compiler recorded for a parameter. */
  readonly designType?: unknown;
  /** A field's value in a new instance. */
  readonly initialValue?: unknown;
  /** What the declaration of its class or object type says about it. */
  readonly declared?: {
    readonly type: TypeToken | undefined;
    readonly isRequired: boolean;
    readonly isHidden: boolean;
    /** Whether it is hidden, and the `@JsonCreator` of its class lists it all the same. */
    readonly isOnlyRead: boolean;
    /** Whether it is a property whatever the mapper detects by itself. */
    readonly isExplicit: boolean;
  };
}

/** @internal What a member asks of the class in which it was found. */
export interface MemberSource {
  readonly type: Class;
  readonly introspector: AnnotationIntrospector;
  declaringClassOf(name: string): Class;
  designTypeOf(member: AnnotatedMember): unknown;
}

/** A field, accessor, method or creator parameter. */
export class AnnotatedMember extends Annotated {
  /** As in the source, with the `#` of a private member. A parameter's is its position. */
  readonly name: string;
  readonly kind: MemberFacts['kind'];
  /** The class that is being mapped. */
  readonly owner: Class;
  private knownTraits: Traits | undefined = undefined;

  /** @internal */
  constructor(
    records: readonly AnnotationRecord[],
    /** @internal */
    readonly facts: MemberFacts,
    private readonly source: MemberSource,
  ) {
    super(records);
    this.name = facts.name;
    this.kind = facts.kind;
    this.owner = source.type;
  }

  /** The furthest base of `owner` that has the member. */
  get declaringClass(): Class {
    return this.facts.isOfInstance ? this.source.declaringClassOf(this.name) : this.owner;
  }

  /** @internal */
  get traits(): Traits {
    return (this.knownTraits ??= traitsOf(this, this.source.introspector));
  }

  /** @internal The class that the compiler recorded for it. */
  get designType(): unknown {
    return this.facts.isOfInstance ? this.source.designTypeOf(this) : this.facts.designType;
  }

  /** Such as `Order.total`. */
  override toString(): string {
    return this.kind === 'parameter'
      ? `argument ${this.name} of ${this.owner.name}`
      : `${this.owner.name}.${this.name}`;
  }
}

/** A class, with its bases and mix-ins merged in. */
export class AnnotatedClass extends Annotated {
  readonly name: string;

  /** @internal */
  constructor(
    records: readonly AnnotationRecord[],
    readonly type: Class,
    /** Whether it or any member carries an annotation, not counting a mix-in on `Object`. */
    readonly isAnnotated: boolean,
  ) {
    super(records);
    this.name = type.name;
  }
}
