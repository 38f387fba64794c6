import { test } from 'node:test';
import { pathToFileURL } from 'node:url';
import { consumerOf } from '../consumer.mjs';
import { root } from '../tools.mjs';
import { assertImportAndRequireWork } from '../usage.mjs';

test('the last commit installs from a git URL and works through import and require, with types', () => {
  assertImportAndRequireWork(consumerOf(`git+${pathToFileURL(root)}`));
});
