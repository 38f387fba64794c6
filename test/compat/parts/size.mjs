import { ok } from 'node:assert';
import { readFileSync } from 'node:fs';
import { test } from 'node:test';
import { gzipSync } from 'node:zlib';
import { buildSync } from 'esbuild';
import { withEsbuild } from '../builds.mjs';
import { consumer } from '../consumer.mjs';

const ANNOTATIONS_LIMIT_KB = 8;
const MAPPER_TARGET_KB = 100;
// The mapper misses its target. This stops it from growing unnoticed; lower it as the mapper shrinks.
const MAPPER_CEILING_KB = 121;

function assertAtMost(t, limit, bundle) {
  const size = gzipSync(bundle, { level: 9 }).length / 1000;
  t.diagnostic(`${size.toFixed(1)} kB, minified and gzipped`);
  ok(size <= limit, `${size} kB is more than ${limit} kB`);
}

test(`all of jacquard/annotations bundles to at most ${ANNOTATIONS_LIMIT_KB} kB`, (t) => {
  const stdin = { contents: "export * from 'jacquard/annotations';", resolveDir: consumer };
  const { outputFiles } = buildSync({ stdin, bundle: true, minify: true, format: 'esm', write: false });
  assertAtMost(t, ANNOTATIONS_LIMIT_KB, outputFiles[0].contents);
});

test(`the model with a mapper bundles to at most ${MAPPER_CEILING_KB} kB (the target is ${MAPPER_TARGET_KB})`, (t) => {
  assertAtMost(t, MAPPER_CEILING_KB, readFileSync(withEsbuild('legacy', { minify: true })));
});
