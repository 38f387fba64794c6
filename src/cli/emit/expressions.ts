import type { Definition, Token } from '../describe/tokens.js';
import {
  arrayLiteral,
  called,
  type Code,
  keyOf,
  layOut,
  objectLiteral,
  prefixed,
  spelled,
  suffixed,
} from './layout.js';
import type { Scope } from './scope.js';

const TOKENS = 'jacquard/annotations';

/** Spells tokens as expressions. It loads only the small entry point, so the output is cheap to import. */
export class Expressions {
  /** The constant or function that holds each definition. */
  readonly locals = new Map<Definition, string>();
  /** The local name of each function of `Types` that is called. */
  private readonly functions = new Map<string, string>();

  constructor(
    readonly scope: Scope,
    private readonly inlined: ReadonlySet<Definition>,
  ) {}

  /** A call of a function of `Types`, by a local name: most of the time to import an output goes on parsing its text. */
  call(member: string, args: readonly Code[]): Code {
    if (!this.functions.has(member))
      this.functions.set(member, this.scope.claim(member === 'enum' ? 'enumOf' : member));
    return called(this.functions.get(member)!, args);
  }

  /** The statement that names the functions called so far. It may add an import. */
  functionsStatement(): string {
    if (this.functions.size === 0) return '';
    const bindings = [...this.functions].map(([member, local]) => (member === local ? member : `${member}: ${local}`));
    return layOut(suffixed(prefixed('const ', objectLiteral(bindings.sort())), ` = ${this.types()};`));
  }

  /** One of the library's types. */
  type(name: 'Infer' | 'Module' | 'Type' | 'TypeToken'): string {
    return this.scope.namedType('jacquard', name);
  }

  /** `parameters` are the expressions for the type parameters in scope. */
  of(token: Token, parameters: readonly string[] = []): Code {
    const args = token.args?.map((arg) =>
      token.kind === 'types' && token.name === 'enum' && arg.kind === 'value'
        ? this.scope.value(arg.path, `${arg.path.names[0]}Enum`)
        : this.of(arg, parameters),
    );
    switch (token.kind) {
      case 'constant':
        return spelled(token.value);
      case 'types':
        return args ? this.call(token.name, args) : this.types(token.name);
      case 'list':
        return arrayLiteral(args!);
      case 'fields':
        return objectLiteral(args!.map((arg, index) => prefixed(`${keyOf(token.names[index])}: `, arg)));
      case 'value':
        return this.scope.value(token.path, token.declaration?.name);
      case 'reference':
        if (this.inlined.has(token.definition)) return this.of(token.definition.body);
        return token.definition.isFunction
          ? called(this.locals.get(token.definition)!, args!)
          : this.locals.get(token.definition)!;
      case 'parameter':
        return parameters[token.index];
      case 'unmappable':
        // Such an output is never written, but other sources of the same run may be checked against it.
        return this.types('unknown');
    }
  }

  private types(...members: string[]): string {
    return this.scope.value({ specifier: TOKENS, names: ['Types', ...members] });
  }
}
