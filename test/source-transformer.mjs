// Compiles the library for jest as `tsconfig.json` does for the package. ts-jest takes only one set of options for a
// project, and the tests' own classes need another meaning of class fields.
import { fileURLToPath } from 'node:url';
import ts from 'typescript';

const project = fileURLToPath(new URL('../tsconfig.json', import.meta.url));
const { target, useDefineForClassFields } = ts.getParsedCommandLineOfConfigFile(project, {}, ts.sys).options;
const compilerOptions = { target, useDefineForClassFields, module: ts.ModuleKind.CommonJS, sourceMap: true };

export default {
  process(source, fileName) {
    const { outputText, sourceMapText } = ts.transpileModule(source, { fileName, compilerOptions });
    return { code: outputText, map: { ...JSON.parse(sourceMapText), sources: [fileName] } };
  },
};
