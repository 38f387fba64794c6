import type { Definition, Token } from '../describe/tokens.js';
import { arrayLiteral, called, type Code, keyOf, objectLiteral, prefixed, spelled } from './layout.js';
import type { Scope } from './scope.js';

const TOKENS = 'jacquard/annotations';

/** Spells tokens as expressions. It loads only the small entry point, so the output is cheap to import. */
export class Expressions {
  /** The constant or function that holds each definition. */
  readonly locals = new Map<Definition, string>();

  constructor(
    readonly scope: Scope,
    private readonly inlined: ReadonlySet<Definition>,
  ) {}

  /** A member of `Types`. */
  types(member: string): string {
    return this.scope.value({ specifier: TOKENS, names: ['Types', member] });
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
        return args ? called(this.types(token.name), args) : this.types(token.name);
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
}
