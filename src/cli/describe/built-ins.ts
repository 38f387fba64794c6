import type ts from 'typescript';
import type { Project } from '../project/project.js';
import { typeArgumentsOf } from './naming.js';
import type { Place } from './place.js';
import { call, globalNamed, list, reference, type Token } from './tokens.js';
import type { Walker } from './walker.js';
import { type Written, writtenArguments, writtenElement, writtenItems } from './written.js';

/** The global classes that are their own tokens. */
const OWN_TOKEN =
  /^(Date|URL|File|Buffer|String|Number|Boolean|BigInt|(Int|Uint)(8|16|32)Array|Uint8ClampedArray|Float(16|32|64)Array|Big(Int|Uint)64Array)$/;
const CONTAINER = /^(Readonly)?(Array|Set|Map)$/;

/** Whether a symbol is declared by the language or a runtime. */
export const isPlatformSymbol = (project: Project, symbol: ts.Symbol | undefined): boolean =>
  !!symbol?.declarations?.some((declaration) => project.isPlatform(declaration.getSourceFile()));

/** Whether a type is one of the eight classes that `TemporalModule` maps, the runtime's or a polyfill's. */
export const isTemporal = ({ checker }: Project, symbol: ts.Symbol): boolean =>
  /(^|\.)Temporal\.(Instant|ZonedDateTime|Duration|Plain(Date|Time|DateTime|YearMonth|MonthDay))$/.test(
    checker.getFullyQualifiedName(symbol),
  );

/**
 * What a class or interface of the platform is to the mapper: `known`, or `opaque` like `RegExp` and `Promise`.
 * An interface that is only data, such as a set of options, is neither.
 */
export function platformKindOf(project: Project, type: ts.Type): 'known' | 'opaque' | undefined {
  const { SymbolFlags } = project.ts;
  const symbol = type.getSymbol();
  if (!symbol || !(symbol.flags & (SymbolFlags.Interface | SymbolFlags.Class)) || !isPlatformSymbol(project, symbol))
    return undefined;
  const { name } = symbol;
  if (OWN_TOKEN.test(name) || CONTAINER.test(name) || name === 'Object' || isTemporal(project, symbol)) return 'known';
  const hasBehaviour =
    symbol.flags & SymbolFlags.Value || type.getProperties().some(({ flags }) => flags & SymbolFlags.Method);
  return hasBehaviour ? 'opaque' : undefined;
}

/** The platform's type that a type is or extends, with its type arguments filled in. */
export function platformBaseOf(walker: Walker, type: ts.Type): { type: ts.Type; args: readonly ts.Type[] } | undefined {
  const { project } = walker;
  const args = typeArgumentsOf(walker, type);
  if (platformKindOf(project, type)) return { type, args };
  const declared = (type as ts.TypeReference).target ?? type;
  if (!declared.isClassOrInterface()) return undefined;
  const base = project.checker
    .getBaseTypes(declared)
    .map((it) => platformBaseOf(walker, it))
    .find(Boolean);
  if (!base) return undefined;
  const element = base.type.symbol.name.endsWith('Array') ? type.getNumberIndexType() : undefined;
  const filled = base.args.map((arg) => element ?? args[declared.typeParameters?.indexOf(arg) ?? -1] ?? arg);
  return { type: base.type, args: filled };
}

/** The tokens of what an array, a set or a map holds. Other types of the platform have none. */
export function contentTokensOf(walker: Walker, type: ts.Type, written: Written, place: Place): Token[] {
  const base = platformBaseOf(walker, type);
  const name = base?.type.symbol.name ?? '';
  if (!base || !CONTAINER.test(name)) return [];
  const { project } = walker;
  const writtenArgs = name.endsWith('Array')
    ? [writtenElement(project, written)]
    : writtenArguments(project, written, name);
  return base.args.map((arg, index) => walker.tokenOf(arg, writtenArgs[index], place));
}

/** A container of something that cannot be mapped cannot be mapped either. */
export function unlessUnmappable(parts: readonly Token[], token: Token): Token {
  const part = parts.find(({ kind }) => kind === 'unmappable');
  return part ? { ...part, remainder: undefined } : token;
}

/** The token for a type of the platform, or for an interface that extends one. */
export function builtInToken(walker: Walker, type: ts.Type, written: Written, place: Place): Token | undefined {
  const { project } = walker;
  const base = platformBaseOf(walker, type)?.type;
  if (!base) return undefined;
  const { name } = base.symbol;
  if (name === 'Object') return base === type ? reference(walker.named.anyValue) : undefined;
  if (OWN_TOKEN.test(name)) return globalNamed(name);
  const container = CONTAINER.exec(name)?.[2];
  // An interface may extend `Error` for its members alone.
  if (!container) return base !== type && name === 'Error' ? undefined : walker.unmappable(type, place);
  const args = contentTokensOf(walker, type, written, place);
  if (container === 'Map' && !canBeKey(walker, platformBaseOf(walker, type)!.args[0]))
    return walker.unmappable(`${project.checker.typeToString(type)}, whose keys cannot be names`, place);
  if (container === 'Array' && args[0].kind === 'unmappable') return { ...args[0], remainder: list(call('union')) };
  return unlessUnmappable(args, container === 'Array' ? list(...args) : call(container.toLowerCase(), ...args));
}

function canBeKey({ project, classes }: Walker, key: ts.Type): boolean {
  if (!(key.flags & project.ts.TypeFlags.Object)) return true;
  return classes.isClass(key) || OWN_TOKEN.test(key.getSymbol()?.name ?? '');
}

export function tupleToken(walker: Walker, type: ts.TupleTypeReference, written: Written, place: Place): Token {
  const { project } = walker;
  const { ElementFlags } = project.ts;
  const { elementFlags } = type.target;
  if (type.target.combinedFlags & ElementFlags.Variadic) return walker.unmappable(type, place, 'parameter');
  const nodes = writtenItems(project, written);
  const tokens = typeArgumentsOf(walker, type).map((item, index) => {
    const node = nodes.length === elementFlags.length ? nodes[index] : undefined;
    return walker.tokenOf(item, elementFlags[index] & ElementFlags.Rest ? writtenElement(project, node) : node, place);
  });
  const items = tokens.map((token, index) => {
    if (elementFlags[index] & ElementFlags.Rest) return call('rest', token);
    return elementFlags[index] & ElementFlags.Optional ? call('optional', token) : token;
  });
  return unlessUnmappable(tokens, call('tuple', ...items));
}
