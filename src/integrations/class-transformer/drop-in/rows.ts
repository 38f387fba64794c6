import type { ClassTransformOptions } from 'class-transformer';
import type { Class } from '../../../../annotations/types.js';
import { isPlainObject } from '../../../core/values/kinds.js';
import { natureOf } from '../rules/kinds.js';
import { type Declared, treatmentOf } from '../rules/member.js';
import { TO_INSTANCE } from '../rules/rules.js';
import type { Properties } from './fill.js';
import { withDefaults } from './functions.js';
import { Walk } from './walk.js';

/** Reads what a database library gave, whose objects cannot be copied field by field as class-transformer would. */
class RowWalk extends Walk {
  protected override object(source: Properties, declared: Declared, existing: Properties | undefined): unknown {
    const { kind, type: own } = natureOf(source);
    if (kind !== 'instance' || treatmentOf('object', declared) === 'convert')
      return super.object(source, declared, existing);
    const type = declared.type ?? own!;
    const { rules, isAdopted } = this.planOf(type);
    // A value such as a decimal or an id may need arguments for its constructor.
    if (type === own && !rules.isDecorated && !isAdopted) return source;
    // A document keeps its fields in internals, which the rules of the class do not reach.
    const fields = type !== own && typeof source.toJSON === 'function' ? (source.toJSON() as unknown) : undefined;
    if (isAdopted || !isPlainObject(fields)) return super.object(source, declared, existing);
    const exposed = rules.exposed(TO_INSTANCE).map((member) => rules.nameOf(member) ?? member);
    const asked = Object.fromEntries(exposed.filter((key) => key in source).map((key) => [key, source[key]]));
    return super.object({ ...fields, ...asked }, declared, existing);
  }
}

/** Like `plainToInstance`, for a row or a document. It gives what its `toJSON` gives, and its values are not rebuilt. */
export const rowToInstance = (type: Class, row: unknown, options: ClassTransformOptions): unknown =>
  new RowWalk(TO_INSTANCE, withDefaults(options)).run(row, type);
