import type * as A from '../../../annotations/index.js';
import { CoercionAction, CoercionInputShape } from '../config/coercion.js';
import { InvalidDefinitionError } from '../errors/index.js';
import type { TypeOverride } from '../introspect/settings.js';
import { checked } from '../introspect/source/option-checks.js';

/** An inclusion given by name holds for values and for the contents of maps, as in Jackson. */
export const includeOptionsOf = (include: A.Include | A.JsonIncludeOptions): A.JsonIncludeOptions =>
  checked('JsonInclude', typeof include === 'string' ? { value: include, content: include } : include);

/** Settings for one type that act like annotations on it. Each takes effect on the mapper at once. */
export class ConfigOverride {
  /** @internal */
  constructor(private readonly apply: (change: TypeOverride) => void) {}

  /** As `@JsonInclude` on the class. */
  setInclude(include: A.Include | A.JsonIncludeOptions): this {
    return this.set({ include: includeOptionsOf(include) });
  }

  /** As `@JsonInclude` on every member of this type. */
  setIncludeAsProperty(include: A.Include | A.JsonIncludeOptions): this {
    return this.set({
      includeAsProperty: checked('JsonInclude', typeof include === 'string' ? { value: include } : include),
    });
  }

  /** As `@JsonFormat`. */
  setFormat(format: A.JsonFormatOptions): this {
    return this.set({ format: checked('JsonFormat', format) });
  }

  /** As `@JsonIgnoreProperties`. */
  setIgnorals(ignorals: A.JsonIgnorePropertiesOptions): this {
    return this.set({ ignorals });
  }

  /** As `@JsonIgnoreType`. */
  setIsIgnoredType(isIgnoredType: boolean): this {
    return this.set({ isIgnoredType });
  }

  /** As `@JsonSetter` on every member of this type. */
  setSetterInfo(setterInfo: A.NullHandling): this {
    return this.set({ setterInfo: checked('JsonSetter', setterInfo) });
  }

  /** As `@JsonAutoDetect`. */
  setVisibility(visibility: A.JsonAutoDetectOptions): this {
    return this.set({ visibility: checked('JsonAutoDetect', visibility) });
  }

  /** As `@JsonMerge` on every member of this type. */
  setMergeable(isMergeable: boolean): this {
    return this.set({ isMergeable });
  }

  private set(change: TypeOverride): this {
    this.apply(change);
    return this;
  }
}

/** What input of another kind becomes, for one type or for all. Each setting takes effect on the mapper at once. */
export interface CoercionConfig {
  setCoercion(input: CoercionInputShape, action: CoercionAction): CoercionConfig;
}

export function coercionConfig(apply: (input: CoercionInputShape, action: CoercionAction) => void): CoercionConfig {
  return {
    setCoercion(input, action): CoercionConfig {
      if (!Object.hasOwn(CoercionInputShape, input) || !Object.hasOwn(CoercionAction, action))
        throw new InvalidDefinitionError(`setCoercion takes an input shape and an action, not ${input} and ${action}`);
      apply(input, action);
      return this;
    },
  };
}
