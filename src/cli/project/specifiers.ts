import { dirname, relative, sep } from 'node:path';
import type ts from 'typescript';
import { MARK } from '../output-files.js';
import { refusal } from '../problems.js';
import type { Project } from './project.js';

/** How a relative import of `order.ts` ends: `./order.ts`, `./order.js` or `./order`. */
export type Ending = 'ts' | 'js' | 'none';

export const isRelative = (specifier: string): boolean => /^\.\.?(\/|$)/.test(specifier);

function followsNode({ ts, config: { options } }: Project): boolean {
  const { module = ts.ModuleKind.None } = options;
  return module >= ts.ModuleKind.Node16 && module <= ts.ModuleKind.NodeNext;
}

/** The ending that the project's options require. Where they leave a choice, it is the one that its files use. */
export function endingFor(project: Project, source: ts.SourceFile): Ending {
  const { ts, config } = project;
  const { allowImportingTsExtensions, rewriteRelativeImportExtensions, module, noEmit } = config.options;
  if (allowImportingTsExtensions || rewriteRelativeImportExtensions) return 'ts';
  if (followsNode(project) && source.impliedNodeFormat === ts.ModuleKind.ESNext) return 'js';

  const listed = config.fileNames.flatMap((name) => project.program.getSourceFile(name) ?? []);
  for (const file of [source, ...listed].filter(({ text }) => !text.startsWith(MARK))) {
    const example = project
      .importsOf(file)
      .find(
        ({ specifier, module }) =>
          isRelative(specifier) && /(?<!\.d)\.tsx?$/.test(module?.valueDeclaration?.getSourceFile().fileName ?? ''),
      );
    if (example) return /\.jsx?$/.test(example.specifier) ? 'js' : 'none';
  }
  const emitsEsModules = !noEmit && !followsNode(project) && module !== ts.ModuleKind.CommonJS;
  return emitsEsModules ? 'js' : 'none';
}

/** How a file beside `source` imports `target`. */
export function specifierOf(target: string, source: string, ending: Ending): string {
  const path = relative(dirname(source), target).replaceAll(sep, '/');
  const spelled = path.replace(/(\.d)?\.([cm]?)tsx?$/, (extension, declaration: string | undefined, kind: string) => {
    if (ending === 'ts' && !declaration) return extension;
    return ending === 'none' && !kind ? '' : `.${kind}js`;
  });
  return isRelative(spelled) ? spelled : `./${spelled}`;
}

/** Refuses a source beside which `import` and `export` would not compile. */
export function checkModuleKind(project: Project, source: ts.SourceFile): void {
  const { ts, config } = project;
  const { verbatimModuleSyntax, module } = config.options;
  const isCommonJs = followsNode(project)
    ? source.impliedNodeFormat === ts.ModuleKind.CommonJS
    : module === ts.ModuleKind.CommonJS;
  if (!verbatimModuleSyntax || !isCommonJs) return;
  const reason = 'This file is CommonJS, in which "verbatimModuleSyntax" forbids the imports that the output needs.';
  throw refusal(`${reason} Set "type": "module" in package.json, or turn that option off.`, source.fileName);
}
