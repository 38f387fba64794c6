// An ESLint rule that holds imports to a table of folders and what each may import.
import { dirname, join, relative } from 'node:path';
import { fileURLToPath } from 'node:url';

const root = fileURLToPath(new URL('..', import.meta.url));

/** The rule for a table whose keys are folders, given from the project's root. A folder may always import itself. */
export function importRule(table) {
  const folderOf = (file) => {
    const path = relative(root, file).replaceAll('\\', '/');
    return Object.keys(table).find((folder) => path.startsWith(`${folder}/`)) ?? path;
  };
  return {
    meta: { type: 'problem', schema: [] },
    create(context) {
      const own = folderOf(context.filename);
      const allowed = table[own];
      function check({ source }) {
        if (!source?.value?.startsWith('.')) return;
        const imported = folderOf(join(dirname(context.filename), source.value.replace(/js$/, 'ts')));
        if (imported === own || allowed?.includes(imported)) return;
        const message = allowed
          ? `Imports run one way: ${own} may import ${allowed.join(', ') || 'no other folder'}.`
          : `${own} is in no folder of the table of imports in eslint.config.mjs.`;
        context.report({ node: source, message });
      }
      return {
        ImportDeclaration: check,
        ImportExpression: check,
        ExportAllDeclaration: check,
        ExportNamedDeclaration: check,
      };
    },
  };
}
