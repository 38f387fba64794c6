// Follows pages of the manual as a reader would: it runs each `sh` block, saves each block that starts with a file's
// name, and compares each `text` block with what the last command printed.
import { ok, strictEqual } from 'node:assert';
import { existsSync, mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { test } from 'node:test';
import { emptyFolder, tarball } from '../consumer.mjs';
import { root, run } from '../tools.mjs';

function blocksOf(page) {
  const markdown = readFileSync(join(root, 'docs', page), 'utf8');
  return Array.from(markdown.matchAll(/^```(\w+)\n([^]*?)^```/gm), ([, language, text]) => ({ language, text }));
}

function follow(blocks, typescript = 'typescript@6') {
  const folder = emptyFolder();
  let printed;
  for (const { language, text } of blocks) {
    if (language === 'text') strictEqual(printed, text);
    else if (language === 'sh') {
      const commands = text.replace(/\S+\.tgz/, tarball).replace('typescript@6', typescript);
      for (const command of commands.trim().split('\n')) {
        const quiet = command.startsWith('npm install') ? ['--prefer-offline', '--no-audit', '--no-fund'] : [];
        printed = run(folder, ...command.split(' '), ...quiet);
      }
    } else {
      const [, name, content] = /^\/\/ (\S+)\n([^]*)/.exec(text);
      const file = join(folder, name);
      mkdirSync(dirname(file), { recursive: true });
      if (existsSync(file)) ok(readFileSync(file, 'utf8').includes(content), `${name} is not as the page shows it`);
      else writeFileSync(file, content);
    }
  }
  return folder;
}

const start = blocksOf('getting-started.md');

test('Getting started', () => void follow(start));

test('Getting started, on TypeScript 5.9', () => void follow(start, 'typescript@5.9'));

test('Getting started, on TypeScript 7', () => {
  const folder = follow(start, 'typescript@7 @typescript/typescript6 @typescript/native@npm:typescript@7');
  ok(run(folder, 'npx', 'tsc', '--version').startsWith('Version 7.'));
});

test('Generated types', () => void follow([start[0], ...blocksOf('generated-types.md')]));
