import type { AnnotationKey } from '../../annotations/decorator.js';
import type { AnnotationRecord, TargetRecord } from '../../annotations/metadata.js';
import type { Class } from '../../annotations/types.js';

/** A class or member, with the annotations that it has itself, inherits, or is given by a mix-in. */
export abstract class Annotated {
  abstract readonly name: string;
  private readonly byName = Object.create(null) as Record<string, object | undefined>;

  /** @internal */
  constructor(
    /** @internal Those that take precedence come first. */
    readonly records: readonly AnnotationRecord[],
  ) {
    for (const { name, options } of records) this.byName[name] ??= options;
  }

  /** The options of this annotation, as in `getAnnotation(JsonProperty)`. A mix-in's come before the class's own. */
  getAnnotation<Options>(annotation: AnnotationKey<Options>): Options | undefined {
    return this.byName[annotation.annotationName] as Options | undefined;
  }

  hasAnnotation(annotation: AnnotationKey<unknown>): boolean {
    return this.getAnnotation(annotation) !== undefined;
  }
}

/** What is known of a member besides its annotations. */
export interface MemberFacts {
  readonly name: string;
  readonly kind: 'field' | 'accessor' | 'method' | 'parameter';
  readonly owner: Class;
  readonly findDeclaringClass?: () => Class;
  readonly canGet?: boolean;
  readonly canSet?: boolean;
  readonly access?: TargetRecord['access'];
  /** How many parameters a method declares. */
  readonly arity?: number;
  /** The class that the compiler recorded for it. */
  readonly designType?: unknown;
  /** A field's value in a new instance. */
  readonly initialValue?: unknown;
}

/** A field, accessor, method or creator parameter. */
export class AnnotatedMember extends Annotated {
  /** As in the source, with the `#` of a private member. A parameter's is its position. */
  readonly name: string;
  readonly kind: MemberFacts['kind'];
  /** The class that is being mapped. */
  readonly owner: Class;

  /** @internal */
  constructor(
    records: readonly AnnotationRecord[],
    /** @internal */
    readonly facts: MemberFacts,
  ) {
    super(records);
    ({ name: this.name, kind: this.kind, owner: this.owner } = facts);
  }

  /** The furthest base of `owner` that has the member. */
  get declaringClass(): Class {
    return this.facts.findDeclaringClass?.() ?? this.owner;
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
