import { join } from 'node:path';
import ts from 'typescript-6';
import { write } from '../consumer.mjs';

const OPTIONS = { strict: true, module: ts.ModuleKind.NodeNext, target: ts.ScriptTarget.ES2022, types: [] };

/** The compiler's view of some declarations, which may refer to the types of the project's model.ts as `model.X`. */
function compile(project, lines) {
  const name = join(
    write(project, { 'oracle.mts': ["import type * as model from './model.js';", ...lines].join('\n') }),
    'oracle.mts',
  );
  const program = ts.createProgram([name], OPTIONS);
  const checker = program.getTypeChecker();
  const [{ moduleSpecifier }, ...statements] = program.getSourceFile(name).statements;
  return {
    checker,
    model: checker.getSymbolAtLocation(moduleSpecifier),
    types: statements.map((it) => checker.getTypeAtLocation(it.name)),
  };
}

/** The types that model.ts exports and that have neither methods nor required type arguments, each with its dotted name. */
export function exportedTypes(project) {
  const { checker, model } = compile(project, []);
  const isData = ({ flags, members }) =>
    !(flags & ts.SymbolFlags.Class) &&
    ![...(members?.values() ?? [])].some((member) => member.flags & ts.SymbolFlags.Method);
  const namesIn = (namespace, prefix) =>
    checker.getExportsOfModule(namespace).flatMap((symbol) => {
      const { name, flags, declarations } = symbol;
      const needsArguments = declarations.some(({ typeParameters }) => typeParameters && !typeParameters[0].default);
      return [
        ...(flags & ts.SymbolFlags.Type && isData(symbol) && !needsArguments ? [prefix + name] : []),
        ...(flags & ts.SymbolFlags.Module ? namesIn(symbol, `${prefix}${name}.`) : []),
      ];
    });
  const names = namesIn(model, '');
  const compiled = compile(
    project,
    names.map((name, index) => `type T${index} = model.${name};`),
  );
  return { ts, checker: compiled.checker, types: names.map((name, index) => ({ name, type: compiled.types[index] })) };
}

/** Whether the compiler finds each value assignable to its type. JSON text is also the literal type of its value. */
export function areAssignable(project, cases) {
  const lines = cases.map(
    ({ name, text }, index) => `type T${index} = [${text}] extends [model.${name}] ? true : false;`,
  );
  const { checker, types } = compile(project, lines);
  return types.map((type) => checker.typeToString(type) === 'true');
}
