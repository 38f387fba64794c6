import type { Export } from '../describe/module.js';
import { type Definition, partsOf } from '../describe/tokens.js';
import type { Expressions } from './expressions.js';
import { called, type Code, layOut, prefixed, quoted, suffixed } from './layout.js';
import type { Signature } from './signatures.js';

/** How an exported definition is typed. */
export interface Typing {
  /** The type of its values, without type arguments. */
  readonly type: string;
  readonly isExported: boolean;
  readonly parameters: Export['parameters'];
  readonly names: readonly string[];
  readonly signature: Signature;
}

export const UNCHECKED = '// @ts-ignore: a constraint of the source cannot be restated here.';

const statement = (start: string, value: Code): string => layOut(suffixed(prefixed(start, value), ';'));

/** The constant for a type without parameters. */
function constantOf(code: Expressions, definition: Definition, typing: Typing | undefined): string {
  const type = typing ? `${code.type('Type')}<${typing.type}>` : code.type('TypeToken');
  const named = called(code.types('named'), [quoted(definition.name), prefixed('() => ', code.of(definition.body))]);
  return statement(`${typing?.isExported ? 'export ' : ''}const ${code.locals.get(definition)}: ${type} = `, named);
}

/** The first line of an exported function, and the arguments that it passes on. */
function headOf(code: Expressions, local: string, { type, parameters, names, signature }: Typing): [string, string[]] {
  const token = code.type('TypeToken');
  const optionalFrom = parameters.map(({ fallback }) => !!fallback).lastIndexOf(false) + 1;
  const args: string[] = [];
  const declared = names.map((name, index) => {
    const isOptional = index >= optionalFrom;
    const fallback =
      isOptional &&
      layOut(
        code.of(
          parameters[index].fallback!,
          args.map((arg) => (arg.includes(' ') ? `(${arg})` : arg)),
        ),
      );
    args.push(fallback ? `${name} ?? ${fallback}` : name);
    const preset = isOptional ? ` = ${code.type('Type')}<${signature.defaults[index] ?? 'any'}>` : '';
    return {
      typeParameter: `${name} extends ${token}${preset}`,
      parameter: `${name}${isOptional ? '?' : ''}: ${name}`,
    };
  });
  const values = names.map((name, index) => {
    const [value, constraint] = [`${code.type('Infer')}<${name}>`, signature.constraints[index]];
    return constraint
      ? `${code.scope.type({ specifier: undefined, names: ['Extract'] })}<${value}, ${constraint}>`
      : value;
  });
  const start = `function ${local}<${declared.map((it) => it.typeParameter).join(', ')}>`;
  const result = `: ${code.type('Type')}<${type}<${values.join(', ')}>> {`;
  const head = suffixed(
    called(
      start,
      declared.map((it) => it.parameter),
    ),
    result,
  );
  const line = signature.isPartial
    ? `${start}(${declared.map((it) => it.parameter).join(', ')})${result}`
    : layOut(head);
  return [line, args];
}

/** The function for a generic type, and the one that makes its body, which has to be the same for every call. */
function functionsOf(
  code: Expressions,
  definition: Definition,
  typing: Typing | undefined,
  names: readonly string[],
): string {
  const local = code.locals.get(definition)!;
  const token = code.type('TypeToken');
  const body = code.of(definition.body, names);
  const make = code.scope.claim(`make${local}`);
  const used = new Set(partsOf(definition.body).map((part) => part.kind === 'parameter' && part.index));
  const declared = names.map((name, index) => `${used.has(index) ? '' : '_'}${name}: ${token}`);
  const [head, args] = typing
    ? headOf(code, local, typing)
    : [`function ${local}(${names.map((name) => `${name}: ${token}`).join(', ')}): ${token} {`, names];
  const named = called(code.types('named'), [quoted(definition.name), make, ...args]);
  return [
    ...(typing?.signature.isPartial ? [UNCHECKED] : []),
    (typing?.isExported ? 'export ' : '') + head,
    layOut(suffixed(prefixed('return ', named), ';'), '  '),
    '}',
    statement(`const ${make} = (${declared.join(', ')}): ${token} => `, body),
  ].join('\n');
}

/** The statements that hold a definition. `names` are what its parameters are called. */
export const statementsOf = (
  code: Expressions,
  definition: Definition,
  names: readonly string[],
  typing?: Typing,
): string => (names.length > 0 ? functionsOf(code, definition, typing, names) : constantOf(code, definition, typing));
