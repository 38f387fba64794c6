import type { Parameter } from '../describe/module.js';
import { type Definition, partsOf } from '../describe/tokens.js';
import type { Expressions } from './expressions.js';
import { called, type Code, flat, layOut, prefixed, quoted, suffixed } from './layout.js';
import type { Signature } from './signatures.js';

/** How the definition of one of the source's exports is typed. Any other is just a `TypeToken`. */
export interface Typing {
  /** The type of its values, without type arguments. */
  readonly type: string;
  readonly isExported: boolean;
  readonly parameters: readonly Parameter[];
  readonly signature: Signature;
}

/** The start of a function, up to its brace, and the tokens that it passes on for its parameters. */
interface Head {
  readonly text: string;
  readonly args: readonly string[];
}

export const UNCHECKED = '// @ts-ignore: a constraint of the source cannot be restated here.';

const statement = (start: string, value: Code, indent = ''): string =>
  layOut(suffixed(prefixed(start, value), ';'), indent);

function constantOf(code: Expressions, definition: Definition, typing: Typing | undefined): string {
  const type = typing ? `${code.type('Type')}<${typing.type}>` : code.type('TypeToken');
  const named = code.call('named', [quoted(definition.name), prefixed('() => ', code.of(definition.body))]);
  return statement(`${typing?.isExported ? 'export ' : ''}const ${code.locals.get(definition)}: ${type} = `, named);
}

function untypedHead(code: Expressions, local: string, names: readonly string[]): Head {
  const token = code.type('TypeToken');
  return { text: `function ${local}(${names.map((name) => `${name}: ${token}`).join(', ')}): ${token} {`, args: names };
}

/** A parameter with a default can be left out, as in the source. */
function typedHead(code: Expressions, local: string, names: readonly string[], typing: Typing): Head {
  const { type, isExported, parameters, signature } = typing;
  const optionalFrom = parameters.map(({ fallback }) => !!fallback).lastIndexOf(false) + 1;
  const [typeParameters, declared, args, values]: string[][] = [[], [], [], []];
  names.forEach((name, index) => {
    const fallback = index >= optionalFrom ? parameters[index].fallback : undefined;
    const preset =
      fallback?.kind === 'parameter'
        ? names[fallback.index]
        : `${code.type('Type')}<${signature.defaults[index] ?? 'any'}>`;
    typeParameters.push(`${name} extends ${code.type('TypeToken')}${fallback ? ` = ${preset}` : ''}`);
    declared.push(`${name}${fallback ? '?' : ''}: ${name}`);
    args.push(fallback ? `${name} ?? ${flat(code.of(fallback, args))}` : name);
    const [value, constraint] = [`${code.type('Infer')}<${name}>`, signature.constraints[index]];
    values.push(constraint ? `${code.scope.global(['Extract'])}<${value}, ${constraint}>` : value);
  });
  const start = `${isExported ? 'export ' : ''}function ${local}${angled(typeParameters)}`;
  const head = suffixed(called(start, declared), `: ${code.type('Type')}<${type}${angled(values)}> {`);
  return { text: signature.isPartial && names.length > 0 ? `${UNCHECKED}\n${flat(head)}` : layOut(head), args };
}

/** The function for a generic type, and the one that makes its body, which has to be the same for every call. */
function functionsOf(code: Expressions, definition: Definition, names: readonly string[], typing?: Typing): string {
  const local = code.locals.get(definition)!;
  const token = code.type('TypeToken');
  const make = code.scope.claim(`make${local}`);
  const used = new Set(partsOf(definition.body).map((part) => part.kind === 'parameter' && part.index));
  const declared = names.map((name, index) => `${used.has(index) ? '' : '_'}${name}: ${token}`);
  const { text, args } = typing ? typedHead(code, local, names, typing) : untypedHead(code, local, names);
  return [
    text,
    statement('return ', code.call('named', [quoted(definition.name), make, ...args]), '  '),
    '}',
    statement(`const ${make} = (${declared.join(', ')}): ${token} => `, code.of(definition.body, names)),
  ].join('\n');
}

/** A list of type parameters or arguments, which is nothing if it is empty. */
export const angled = (items: readonly string[]): string => (items.length > 0 ? `<${items.join(', ')}>` : '');

/** The statements that hold a definition. */
export function statementsOf(code: Expressions, definition: Definition, typing?: Typing): string {
  if (!definition.isFunction) return constantOf(code, definition, typing);
  return functionsOf(code, definition, code.scope.parameters(definition.parameters), typing);
}
