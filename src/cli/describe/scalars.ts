import type ts from 'typescript';
import type { Project } from '../project/project.js';
import { patternOf } from './patterns.js';
import {
  BIGINT,
  BOOLEAN,
  call,
  type Constant,
  constant,
  fields,
  NUMBER,
  refined,
  STRING,
  type Token,
  UNKNOWN,
} from './tokens.js';
import type { Walker } from './walker.js';

/** The one value of a literal type, or `undefined` for any other type. */
export function constantOf({ ts, checker }: Project, type: ts.Type): Constant | undefined {
  if (type.flags & ts.TypeFlags.Null) return null;
  if (type.flags & ts.TypeFlags.BooleanLiteral) return checker.typeToString(type) === 'true';
  if (!type.isLiteral()) return undefined;
  const { value } = type;
  return typeof value === 'object' ? BigInt(`${value.negative ? '-' : ''}${value.base10Value}`) : value;
}

/** The token for a type that has no parts. */
export function scalarToken(project: Project, type: ts.Type): Token | undefined {
  const { TypeFlags } = project.ts;
  const { flags } = type;
  if (flags & (TypeFlags.Any | TypeFlags.Unknown)) return UNKNOWN;
  if (flags & (TypeFlags.Never | TypeFlags.VoidLike)) return call('union');
  if (flags & TypeFlags.String) return STRING;
  if (flags & (TypeFlags.Number | TypeFlags.Enum)) return NUMBER;
  if (flags & TypeFlags.Boolean) return BOOLEAN;
  if (flags & TypeFlags.BigInt) return BIGINT;
  const value = constantOf(project, type);
  if (value !== undefined) return call('literal', constant(value));
  const pattern = patternOf(project, type);
  return pattern === undefined ? undefined : refined(STRING, { pattern });
}

/** The token for a whole enum. One with no object that the output can import has its members written out. */
export function enumToken({ project, exports }: Walker, type: ts.Type): Token | undefined {
  const { ts, checker } = project;
  const symbol = type.flags & ts.TypeFlags.EnumLike ? type.getSymbol() : undefined;
  if (!symbol || !(symbol.flags & ts.SymbolFlags.Enum)) return undefined;
  const declarations = symbol.declarations!.filter(ts.isEnumDeclaration);
  const members = declarations
    .flatMap((declaration) => declaration.members)
    .map((member) => [checker.getSymbolAtLocation(member.name)!.name, checker.getConstantValue(member)] as const);
  const areKnown = members.every(([, value]) => value !== undefined);
  const isAmbient = declarations.some(
    (it) => it.getSourceFile().isDeclarationFile || ts.getCombinedModifierFlags(it) & ts.ModifierFlags.Ambient,
  );
  // An enum that is merged with a namespace has functions among its members.
  const hasObject =
    !(symbol.flags & (ts.SymbolFlags.ConstEnum | ts.SymbolFlags.ValueModule)) && !(isAmbient && areKnown);
  const path = hasObject ? exports.pathOf(symbol, 'value') : undefined;
  if (path) return call('enum', { kind: 'value', path });
  return areKnown ? call('enum', fields(members.map(([name, value]) => [name, constant(value!)]))) : NUMBER;
}
