import ts from 'typescript';

/** A `ts` code block of a Markdown page. */
export interface Block {
  /** The line of the opening fence. */
  readonly line: number;
  /** The code, after enough empty lines that its line numbers are the page's. */
  readonly code: string;
}

/** A block whose `// =>` and `// throws` comments have become calls to the `claims` object of `run-blocks.mjs`. */
export interface CheckedBlock extends Block {
  /** The lines whose claims must be reached when the block runs. */
  readonly claims: number[];
  /** The lines with a claim that follows no statement that it could be about. */
  readonly strays: number[];
}

const FENCED = /^( *)```(?:ts|typescript)\b.*\n([^]*?)^ *```/gm;
const CLAIM = /^\s*\/\/ (?:=> (?<value>.+)|throws (?<error>\w+).*)/;
const CLAIM_MARK = /(?<!\S)\/\/ ?(?:=>|throws\b)/g;
const DECLARATION = `
declare const claims: {
  equals(line: number, actual: unknown, expected: unknown): void;
  threw(line: number, error: unknown, name: string): void;
};
export {};`;

const lineAt = (text: string, offset: number) => text.slice(0, offset).split('\n').length;

export function blocksOf(markdown: string): Block[] {
  return Array.from(markdown.matchAll(FENCED), ({ 1: indent, 2: code, index }) => {
    const line = lineAt(markdown, index);
    return { line, code: '\n'.repeat(line) + code.replace(new RegExp(`^${indent}`, 'gm'), '') };
  });
}

/** Turns the claims in a block's comments into checks, keeping every statement on its line. */
export function withChecks({ line, code }: Block): CheckedBlock {
  const file = ts.createSourceFile('block.ts', code, ts.ScriptTarget.Latest, true);
  const edits: [start: number, end: number, text: string][] = [];
  const claims: number[] = [];

  function visit(node: ts.Node) {
    const comment = ts.isExpressionStatement(node) || ts.isVariableStatement(node) ? code.slice(node.end) : '';
    const claim = CLAIM.exec(comment);
    if (!claim) return void node.forEachChild(visit);

    const { value, error } = claim.groups!;
    const start = node.getStart();
    const at = lineAt(code, node.end + claim[0].length);
    if (error) {
      edits.push([start, start, '{ let thrown: unknown; try { ']);
      node.forEachChild(visit);
      edits.push([node.end, node.end, ` } catch (e) { thrown = e; } claims.threw(${at}, thrown, '${error}'); }`]);
    } else if (ts.isExpressionStatement(node)) {
      edits.push([start, start, `claims.equals(${at}, `]);
      node.forEachChild(visit);
      edits.push([node.expression.end, node.end, `, (${value}));`]);
    } else {
      return void node.forEachChild(visit);
    }
    claims.push(at);
  }
  visit(file);

  const checked = edits.reduceRight(
    (text, [start, end, insert]) => text.slice(0, start) + insert + text.slice(end),
    code,
  );
  const marked = Array.from(code.matchAll(CLAIM_MARK), ({ index }) => lineAt(code, index));
  return { line, code: checked + DECLARATION, claims, strays: marked.filter((at) => !claims.includes(at)) };
}
