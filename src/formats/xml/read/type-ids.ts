import { splitName } from '../vocabulary.js';
import { plainNameOf } from './class-names.js';
import { type Element, isInstruction, schemaTypeOf } from './element.js';

/**
 * An element's type id: the attribute or child with this name, or else the `xsi:type`, whose prefix is arbitrary. An
 * `xsi:type` that names no known class is passed over, unless the model has asked for it by the name `type`.
 */
export function typeIdOf(
  element: Element,
  name: string,
  ignoresCase: boolean,
  isKnown: (id: string) => boolean,
): string | undefined {
  const isName = (it: string): boolean => (ignoresCase ? it.toLowerCase() === name.toLowerCase() : it === name);
  const holders = element.members.filter(
    (it) =>
      (isName(plainNameOf(it)) || isName(it.name) || isName(it.qualifiedName)) &&
      !isInstruction(it) &&
      !it.hasChildren &&
      !it.isNil,
  );
  const own = (holders.find((it) => it.isAttribute && !it.namespace) ?? holders[0])?.text;
  const schemaType = element.shape ? undefined : schemaTypeOf(element);
  const typeName = schemaType && splitName(schemaType).localName;
  const known = [own, own?.trim(), schemaType, typeName].find((id) => id !== undefined && isKnown(id));
  return known ?? own ?? (isName('type') || isName('xsi:type') ? typeName : undefined);
}
