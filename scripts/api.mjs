// Lists the declarations of every entry point in test/api/listing.txt, so that a change to the public API shows in a
// diff. With --check, fails if the listing is out of date. Either way, fails if an export has no doc comment.
import { spawnSync } from 'node:child_process';
import { readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join, posix, relative } from 'node:path';
import { fileURLToPath } from 'node:url';
import { parseArgs } from 'node:util';
import ts from 'typescript';

const root = fileURLToPath(new URL('..', import.meta.url));
const output = join(root, 'build/api');
const listingFile = join(root, 'test/api/listing.txt');
const { check } = parseArgs({ options: { check: { type: 'boolean' } } }).values;

function emitDeclarations() {
  rmSync(output, { recursive: true, force: true });
  const { options, fileNames } = ts.getParsedCommandLineOfConfigFile(join(root, 'tsconfig.json'), {}, ts.sys);
  const settings = { ...options, outDir: output, emitDeclarationOnly: true, noCheck: true };
  const { diagnostics } = ts.createProgram(fileNames, settings).emit();
  if (diagnostics.length > 0) throw new Error(ts.formatDiagnostics(diagnostics, ts.createCompilerHost(options)));
  return options;
}

const manifest = JSON.parse(readFileSync(join(root, 'package.json'), 'utf8'));
const entryPoints = Object.entries(manifest.exports)
  .filter(([, target]) => target.types)
  .map(([path, { types }]) => [posix.join(manifest.name, path), join(output, relative('dist/cjs', types))]);
const program = ts.createProgram(
  entryPoints.map(([, file]) => file),
  emitDeclarations(),
);
const checker = program.getTypeChecker();
const printer = ts.createPrinter({ removeComments: true, newLine: ts.NewLineKind.LineFeed });

const resolved = (symbol) => (symbol.flags & ts.SymbolFlags.Alias ? checker.getAliasedSymbol(symbol) : symbol);
const byName = (a, b) => (a.name < b.name ? -1 : Number(a.name > b.name));

/** The statements of this package that declare a symbol. Members and type parameters have none. */
const statementsOf = (symbol) =>
  (symbol.declarations ?? [])
    .map((node) => (ts.isVariableDeclaration(node) ? node.parent.parent : node))
    .filter((node) => ts.isStatement(node) && !relative(output, node.getSourceFile().fileName).startsWith('..'));

const print = (statement) =>
  printer
    .printNode(ts.EmitHint.Unspecified, statement, statement.getSourceFile())
    .replace(/^(export )?(declare )?/, '')
    .replace(/import\("\.[^"]*"\)\./g, '')
    .replace(/^ *(#private|private (?!constructor).*);\n/gm, '');

/** Adds to the set all that its declarations mention, however indirectly. */
function addMentioned(symbols) {
  function visit(node) {
    const symbol = ts.isIdentifier(node) && checker.getSymbolAtLocation(node);
    if (symbol && statementsOf(resolved(symbol)).length > 0) symbols.add(resolved(symbol));
    node.forEachChild(visit);
  }
  for (const symbol of symbols) statementsOf(symbol).forEach(visit);
  return symbols;
}

const exported = new Set();
const undocumented = [];

function describeExport(entryPoint, alias) {
  const symbol = resolved(alias);
  const statements = statementsOf(symbol);
  const isRepeat = exported.has(symbol) || statements.length === 0;
  exported.add(symbol);
  if (isRepeat) return `export { ${alias.name} };`;

  if (symbol.getDocumentationComment(checker).length === 0) undocumented.push(`${alias.name} in ${entryPoint}`);
  const isTypeOnly = symbol.flags & ts.SymbolFlags.Value && alias.declarations.some(ts.isTypeOnlyExportDeclaration);
  const notes = [isTypeOnly && '// Only the type is exported.', alias.name !== symbol.name && `// As ${alias.name}.`];
  return [...notes.filter(Boolean), ...statements.map(print)].join('\n');
}

const sections = entryPoints.map(([name, file]) => {
  const source = program.getSourceFile(file);
  if (!source) throw new Error(`${name} is in package.json, but has no source.`);
  const aliases = checker.getExportsOfModule(checker.getSymbolAtLocation(source)).sort(byName);
  return [`# ${name}`, ...aliases.map((alias) => describeExport(name, alias))];
});
const mentioned = [...addMentioned(new Set(exported))].filter((symbol) => !exported.has(symbol)).sort(byName);
sections.push(['# Not exported, but part of a signature above', ...mentioned.flatMap(statementsOf).map(print)]);
const listing = `${['The public API. `npm run api` writes this file.', ...sections.flat()].join('\n\n')}\n`;

if (!check) {
  writeFileSync(listingFile, listing);
} else if (listing !== readFileSync(listingFile, 'utf8')) {
  const current = join(output, 'listing.txt');
  writeFileSync(current, listing);
  spawnSync('git', ['--no-pager', 'diff', '--no-index', listingFile, current], { stdio: 'inherit' });
  console.error('The public API has changed. If that is meant, run `npm run api` and commit the listing.');
  process.exitCode = 1;
}

for (const name of undocumented) console.error(`No doc comment: ${name}`);
if (undocumented.length > 0) process.exitCode = 1;
console.log(`${exported.size} exports in ${entryPoints.length} entry points, ${undocumented.length} undocumented.`);
