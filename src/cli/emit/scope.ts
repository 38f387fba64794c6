import type { ExportPath } from '../project/exports.js';
import { isRelative } from '../project/specifiers.js';
import { compare } from '../describe/written.js';
import { isIdentifier, layOut, objectLiteral, prefixed, quoted, suffixed } from './layout.js';

const RESERVED = `arguments await break case catch class const continue debugger default delete do else enum eval export
  exports extends false finally for function globalThis if implements import in instanceof interface let mapper new null
  package private protected public require return static super switch this throw true try typeof undefined var void
  while with yield`.split(/\s+/);

/** What the output takes from one module. */
interface Imports {
  /** The local name of each export, by its own. */
  readonly values: Map<string, string>;
  readonly types: Map<string, string>;
  namespace?: string;
}

/** How an import or export statement spells a name. */
export const moduleName = (name: string): string => (isIdentifier(name) ? name : quoted(name));

function closest(wanted: string, isTaken: (name: string) => boolean): string {
  const cleaned = wanted.replace(/[^\p{ID_Continue}$]/gu, '_');
  const base = isIdentifier(cleaned) ? cleaned : `_${cleaned}`;
  let name = base;
  for (let count = 2; isTaken(name); count++) name = `${base}${count}`;
  return name;
}

/** The names at the top of the output, among them those that it imports. No two are the same. */
export class Scope {
  private readonly taken = new Set(RESERVED);
  private readonly parameterNames = new Set<string>();
  private readonly globals = new Set<string>();
  private readonly imports = new Map<string, Imports>();

  /** Takes the name that is closest to this one and still free. */
  claim(wanted: string): string {
    const name = closest(wanted, (it) => this.taken.has(it) || this.parameterNames.has(it));
    this.taken.add(name);
    return name;
  }

  /** Names for the parameters of a function or a type, which hide none at the top, now or later. */
  parameters(wanted: readonly string[]): string[] {
    const names: string[] = [];
    for (const name of wanted) names.push(closest(name, (it) => this.taken.has(it) || names.includes(it)));
    names.forEach((name) => this.parameterNames.add(name));
    return names;
  }

  /** Imports a value under a name that has been claimed. Returns false if it is imported under another already. */
  bind(specifier: string, name: string, local: string): boolean {
    const { values } = this.importsFrom(specifier);
    return !values.has(name) && !!values.set(name, local);
  }

  /** The expression for a class or an enum object. `wanted` names its import, where the export's own name will not do. */
  value({ specifier, names }: ExportPath, wanted = names[0]): string {
    const [first, ...members] = names;
    if (specifier === undefined) return this.global(names);
    const { values } = this.importsFrom(specifier);
    if (!values.has(first)) values.set(first, this.claim(this.taken.has(first) ? wanted : first));
    return [values.get(first), ...members].join('.');
  }

  /** A type that is imported by its name. */
  namedType(specifier: string, name: string): string {
    const { types } = this.importsFrom(specifier);
    if (!types.has(name)) types.set(name, this.claim(name));
    return types.get(name)!;
  }

  /** A type as a member of its module, since the output uses the same name for the token. */
  type({ specifier, names }: ExportPath, wanted = 'imported'): string {
    if (specifier === undefined) return this.global(names);
    if (!isIdentifier(names[0])) return [this.namedType(specifier, names[0]), ...names.slice(1)].join('.');
    const imports = this.importsFrom(specifier);
    return [(imports.namespace ??= this.claim(wanted)), ...names].join('.');
  }

  /** The import statements, packages first. */
  statements(): string[] {
    const statement = (keywords: string, bindings: Map<string, string>, specifier: string): string[] => {
      const items = [...bindings]
        .sort(([one], [other]) => compare(one, other))
        .map(([name, local]) => (name === local ? name : `${moduleName(name)} as ${local}`));
      const code = suffixed(prefixed(`${keywords} `, objectLiteral(items)), ` from ${quoted(specifier)};`);
      return items.length > 0 ? [layOut(code)] : [];
    };
    return [...this.imports]
      .sort(([one], [other]) => compare(isRelative(one), isRelative(other)) || compare(one, other))
      .flatMap(([specifier, { values, types, namespace }]) => [
        ...statement('import', values, specifier),
        ...statement('import type', types, specifier),
        ...(namespace ? [`import type * as ${namespace} from ${quoted(specifier)};`] : []),
      ]);
  }

  /** A global that nothing hides yet is kept free from here on. */
  global(names: readonly string[]): string {
    if (!this.taken.has(names[0]) && !this.parameterNames.has(names[0])) this.globals.add(this.claim(names[0]));
    return [...(this.globals.has(names[0]) ? [] : ['globalThis']), ...names].join('.');
  }

  private importsFrom(specifier: string): Imports {
    if (!this.imports.has(specifier)) this.imports.set(specifier, { values: new Map(), types: new Map() });
    return this.imports.get(specifier)!;
  }
}
