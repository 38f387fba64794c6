// Values for the compiler and the mapper to judge. Samples are drawn from the checker's types, and share no code with
// the command.

const ODD_VALUES = [null, true, 0, -1.5, '', 'text', [], [1], ['a'], [{}], {}, { other: 1 }];

/** A generator of numbers in [0, 1) that gives the same ones for the same seed. */
export function seeded(seed) {
  return () => (seed = (Math.imul(seed, 1664525) + 1013904223) >>> 0) / 2 ** 32;
}

const pick = (random, choices) => choices[Math.floor(random() * choices.length)];

/** A value that has a type, as far as JSON can. It grows sparser with depth, so that recursive types end. */
export function sampleOf(ts, checker, random, type, depth = 0) {
  const { TypeFlags, SymbolFlags } = ts;
  const inner = (it) => sampleOf(ts, checker, random, it, depth + 1);
  const isData = (it) => !(it.flags & TypeFlags.Undefined) && it.getCallSignatures().length === 0;
  if (depth > 12 || type.flags & (TypeFlags.Null | TypeFlags.Never | TypeFlags.Undefined)) return null;
  if (type.isUnion())
    return sampleOf(ts, checker, random, pick(random, type.types.filter(isData)) ?? type.types[0], depth);
  if (type.isLiteral()) return type.value;
  if (type.flags & TypeFlags.BooleanLiteral) return checker.typeToString(type) === 'true';
  if (type.flags & TypeFlags.String) return pick(random, ['a', 'some text']);
  if (type.flags & TypeFlags.Number) return pick(random, [1, 12, 0.5]);
  if (type.flags & (TypeFlags.Any | TypeFlags.Unknown)) return pick(random, ODD_VALUES);
  if (checker.isTupleType(type)) return checker.getTypeArguments(type).map(inner);
  const count = depth < 4 ? pick(random, [0, 1, 1, 2]) : 0;
  if (checker.isArrayType(type)) return Array.from({ length: count }, () => inner(type.getNumberIndexType()));

  const members = type
    .getProperties()
    .filter(({ flags }) => !(flags & SymbolFlags.Optional) || random() < 0.4 - depth / 10);
  const rest = type.getStringIndexType();
  return Object.fromEntries([
    ...members.map((member) => [member.name, inner(checker.getTypeOfSymbol(member))]),
    ...(rest && count > 0 ? [['any-name', inner(rest)]] : []),
  ]);
}

function placesIn(container) {
  return Object.entries(container).flatMap(([key, value]) => [
    [container, key],
    ...(value && typeof value === 'object' ? placesIn(value) : []),
  ]);
}

/** A copy with one value removed, replaced or added. */
export function damaged(random, sample) {
  const root = { value: JSON.parse(JSON.stringify(sample)) };
  const [container, key] = pick(random, placesIn(root));
  const change = container === root ? 'replace' : pick(random, ['replace', 'replace', 'remove', 'add']);
  if (change === 'replace') container[key] = pick(random, ODD_VALUES);
  else if (Array.isArray(container))
    container.splice(key, change === 'remove' ? 1 : 0, ...(change === 'add' ? [pick(random, ODD_VALUES)] : []));
  else if (change === 'remove') Reflect.deleteProperty(container, key);
  else container.unheard = pick(random, ODD_VALUES);
  return root.value;
}
