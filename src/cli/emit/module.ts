import { basename } from 'node:path';
import type { Export, ModuleDescription } from '../describe/module.js';
import type { Definition } from '../describe/tokens.js';
import { MARK, TYPES_ARE_GIVEN } from '../output-files.js';
import type { Project } from '../project/project.js';
import { angled, statementsOf, UNCHECKED } from './definitions.js';
import { Expressions } from './expressions.js';
import { called, type Code, keyOf, layOut, objectLiteral, prefixed, quoted, suffixed } from './layout.js';
import { moduleName, Scope } from './scope.js';
import { type Signature, Signatures } from './signatures.js';

/** Writes one output. */
class ModulePrinter {
  private readonly scope = new Scope();
  private readonly code: Expressions;
  /** The local name for each name that the output exports. */
  private readonly exported = new Map<string, string>();
  /** The export that each definition is written with. Any other export of it refers to that one. */
  private readonly owners = new Map<Definition, Export>();
  /** The classes that are imported under the name that they are exported by. */
  private readonly passedOn = new Set<Export>();
  private readonly signatures: Signatures;

  constructor(
    private readonly project: Project,
    private readonly module: ModuleDescription,
  ) {
    this.code = new Expressions(this.scope, module.inlined);
    this.signatures = new Signatures(project, module.locator, this.scope);
  }

  print(): string {
    const { exports, definitions, source, hasJsonProperty } = this.module;
    this.chooseNames();
    const namespaces = new Set(exports.flatMap(({ names }) => (names.length > 1 ? [names[0]] : [])));
    const sections = [
      ...exports.map((it) => this.exportStatements(it)),
      ...definitions.filter((it) => !this.owners.has(it)).map((it) => statementsOf(this.code, it)),
      ...[...namespaces].map((name) => this.namespaceStatements(name)),
      this.aliasStatements(),
      this.moduleStatement(),
      hasJsonProperty && !this.project.config.options.experimentalDecorators && TYPES_ARE_GIVEN,
    ];
    const functions = this.code.functionsStatement();
    const header = `${MARK} from ${quoted(basename(source.fileName)).slice(1, -1)}. Do not edit.\n/* eslint-disable */`;
    const parts = [`${header}\n${this.scope.statements().join('\n')}`, functions, this.exportList(), ...sections];
    return `${parts.filter(Boolean).join('\n\n')}\n`;
  }

  /** The source's names come first, so that only what the user never sees has to give way. */
  private chooseNames(): void {
    const { scope, code, module } = this;
    scope.claim('types');
    for (const { names } of module.exports) {
      if (!this.exported.has(names[0]))
        this.exported.set(names[0], scope.claim(names[0] === 'default' ? 'Default' : names[0]));
    }
    for (const it of [...module.exports].sort((one, other) => one.names.length - other.names.length)) {
      const { names, token } = it;
      const local = this.exported.get(names[0])!;
      if (token?.kind === 'reference' && !this.owners.has(token.definition)) {
        this.owners.set(token.definition, it);
        code.locals.set(token.definition, names.length === 1 ? local : scope.claim(names.join('_')));
      } else if (
        token?.kind === 'value' &&
        names.length === 1 &&
        token.path.names.length === 1 &&
        token.path.specifier
      ) {
        if (scope.bind(token.path.specifier, token.path.names[0], local)) this.passedOn.add(it);
      }
    }
    for (const definition of module.definitions) {
      if (!code.locals.has(definition)) code.locals.set(definition, scope.claim(definition.name));
    }
  }

  private signatureOf({ parameters }: Export): { names: string[]; signature: Signature } {
    const names = this.scope.parameters(parameters.map(({ declaration }) => declaration.name.text));
    return { names, signature: this.signatures.of(parameters, names) };
  }

  private sourceType({ names }: Export): string {
    return this.scope.type({ specifier: this.module.locator.sourceSpecifier, names }, 'source');
  }

  /** `export `, unless the name is one that only a list of exports can give. */
  private keyword(name: string): string {
    return this.exported.get(name) === name ? 'export ' : '';
  }

  private typeAlias(it: Export, start: string, indent = ''): string {
    const { names, signature } = this.signatureOf(it);
    const alias = `${indent}${start}${angled(signature.declared)} = ${this.sourceType(it)}${angled(names)};`;
    return signature.lacksConstraint ? `${indent}${UNCHECKED}\n${alias}` : alias;
  }

  /** The type of an export, and its token if this is the export that holds it. */
  private exportStatements(it: Export): string {
    if (this.passedOn.has(it)) return '';
    const {
      names: [name, ...members],
      token,
      parameters,
    } = it;
    const [local, isTop] = [this.exported.get(name)!, members.length === 0];
    const lines = isTop ? [this.typeAlias(it, `${this.keyword(name)}type ${local}`)] : [];
    if (token?.kind === 'reference' && this.owners.get(token.definition) === it) {
      const { signature } = this.signatureOf(it);
      const type = isTop ? local : this.sourceType(it);
      const isExported = isTop && local === name;
      lines.push(statementsOf(this.code, token.definition, { type, isExported, parameters, signature }));
    }
    return lines.join('\n');
  }

  private valueOf({ token }: Export): string {
    return token!.kind === 'reference' ? this.code.locals.get(token!.definition)! : layOut(this.code.of(token!));
  }

  /** Second names for tokens and classes. They come after the first ones, which they read at once. */
  private aliasStatements(): string {
    const isOwner = (it: Export): boolean =>
      it.token?.kind === 'reference' && this.owners.get(it.token.definition) === it;
    return this.module.exports
      .filter((it) => it.names.length === 1 && it.token && !isOwner(it) && !this.passedOn.has(it))
      .map(
        (it) =>
          `${this.keyword(it.names[0])}const ${this.exported.get(it.names[0])}: typeof ${this.valueOf(it)} = ${this.valueOf(it)};`,
      )
      .join('\n');
  }

  /** A namespace of types, which is erased, and an object of their tokens. */
  private namespaceStatements(name: string): string {
    const start = this.keyword(name);
    const local = this.exported.get(name)!;
    const within = this.module.exports.filter(({ names }) => names[0] === name);
    // A class that is passed on brings its namespace along.
    if (within.some((it) => this.passedOn.has(it))) return '';
    const types = `${start}declare namespace ${local} {\n${this.namespaceTypes(within, 1)}\n}`;
    const values = this.namespaceObject(within, 1, (value) => value);
    if (typeof values === 'string') return types;
    const typed =
      this.project.config.options.isolatedDeclarations && this.namespaceObject(within, 1, (value) => `typeof ${value}`);
    const annotation = typed ? `: ${layOut(typed)}` : '';
    return `${types}\n${layOut(suffixed(prefixed(`${start}const ${local}${annotation} = `, values), ';'))}`;
  }

  private namespaceTypes(within: readonly Export[], level: number): string {
    const indent = '  '.repeat(level);
    return [...groupedBy(within, level)]
      .flatMap(([name, group]) => {
        const own = group.find(({ names }) => names.length === level + 1);
        const inner = group.some((it) => it !== own) && this.namespaceTypes(group, level + 1);
        if (name === 'default') return [];
        return [
          ...(own ? [this.typeAlias(own, `type ${name}`, indent)] : []),
          ...(inner ? [`${indent}namespace ${name} {\n${inner}\n${indent}}`] : []),
        ];
      })
      .join('\n');
  }

  /** A name that is both a type and a namespace stands for the type's token. */
  private namespaceObject(within: readonly Export[], level: number, spell: (value: string) => string): Code {
    const own = within.find(({ names, token }) => token && names.length === level);
    if (own) return spell(this.valueOf(own));
    const groups = groupedBy(
      within.filter(({ token }) => token),
      level,
    );
    return objectLiteral(
      [...groups].map(([name, group]) => prefixed(`${keyOf(name)}: `, this.namespaceObject(group, level + 1, spell))),
    );
  }

  private exportList(): string {
    const classes = [...this.passedOn].map(({ names }) => names[0]);
    const items = [...this.exported]
      .filter(([name, local]) => name !== local || classes.includes(name))
      .map(([name, local]) => {
        const keyword = this.module.exports.some(({ names, token }) => token && names[0] === name) ? '' : 'type ';
        return keyword + (name === local ? name : `${local} as ${moduleName(name)}`);
      });
    return items.length > 0 ? layOut(suffixed(prefixed('export ', objectLiteral(items)), ';')) : '';
  }

  private moduleStatement(): string {
    const { code } = this;
    const start = `export const types: ${code.type('Module')} = {`;
    const calls = this.module.classes.map((token) => {
      const declaration = suffixed(prefixed('() => (', code.of(token.declaration!.body)), ')');
      return layOut(suffixed(called('mapper.declareClass', [code.of(token), declaration]), ';'), '    ');
    });
    return calls.length > 0
      ? [start, '  setupModule(mapper) {', ...calls, '  },', '};'].join('\n')
      : `${start} setupModule() {} };`;
  }
}

/** Exports by their name at this depth of namespaces. */
function groupedBy(exports: readonly Export[], level: number): Map<string, Export[]> {
  const groups = new Map<string, Export[]>();
  for (const it of exports.filter(({ names }) => names.length > level))
    groups.set(it.names[level], [...(groups.get(it.names[level]) ?? []), it]);
  return groups;
}

/** The text of the output for a source. */
export const printModule = (project: Project, module: ModuleDescription): string =>
  new ModulePrinter(project, module).print();
