import js from '@eslint/js';
import { defineConfig, globalIgnores } from 'eslint/config';
import tseslint from 'typescript-eslint';
import { importRule } from './scripts/import-rule.mjs';

const core = (...folders) => folders.map((folder) => `src/core/${folder}`);
const integrations = (...folders) => folders.map((folder) => `src/integrations/${folder}`);

const belowBinding = [
  'annotations',
  ...core('errors', 'values', 'time', 'stream', 'config', 'introspect', 'tree', 'shapes'),
];
const wholeCore = [...belowBinding, ...core('deser', 'ser', 'compile', 'mapper')];
const library = [...wholeCore, 'src/index.ts'];

/** Each folder of the source, and the folders that it may import. */
const imports = {
  annotations: [],
  'src/core/errors': [],
  'src/core/values': [],
  'src/core/time': [],
  'src/core/stream': core('errors', 'values'),
  'src/core/config': ['annotations', ...core('stream')],
  'src/core/introspect': ['annotations', ...core('errors', 'values', 'config', 'time', 'tree')],
  'src/core/tree': core('errors', 'values', 'stream'),
  'src/core/shapes': ['annotations', ...core('errors', 'config', 'introspect', 'tree')],
  'src/core/deser': belowBinding,
  'src/core/ser': belowBinding,
  'src/core/compile': [...belowBinding, ...core('deser', 'ser')],
  'src/core/mapper': wholeCore,
  'src/index.ts': wholeCore,

  'src/cli': [],
  'src/functional': library,
  'src/schema': [...library, ...integrations('http')],
  'src/formats/csv': library,
  'src/formats/xml': library,
  'src/formats/yaml': library,
  'src/integrations/class-transformer': library,
  'src/integrations/express': [...library, ...integrations('http')],
  'src/integrations/fastify': [...library, 'src/schema', ...integrations('http')],
  'src/integrations/http': library,
  'src/integrations/nestjs': [...library, ...integrations('class-transformer', 'http'), 'src/schema'],
  'src/integrations/node': library,
  'src/integrations/temporal': library,
};

const onlyPortablePackages = {
  regex: '^(?!\\.|reflect-metadata(/|$))',
  message: 'The core runs outside Node and depends on reflect-metadata alone.',
};

export default defineConfig(
  globalIgnores(['dist', '**/build', 'coverage', 'test/cli/fixtures']),
  js.configs.recommended,
  tseslint.configs.strict,
  {
    rules: {
      '@typescript-eslint/no-extraneous-class': [
        'error',
        { allowEmpty: true, allowStaticOnly: true, allowWithDecorator: true },
      ],
      '@typescript-eslint/no-non-null-assertion': 'off',
      '@typescript-eslint/no-unused-vars': ['error', { argsIgnorePattern: '^_' }],
    },
  },
  {
    files: ['**/*.{js,mjs,cjs}'],
    languageOptions: { globals: { console: 'readonly', process: 'readonly', URL: 'readonly' } },
  },
  { files: ['**/*.{js,cjs}'], languageOptions: { sourceType: 'commonjs', globals: { __dirname: 'readonly' } } },
  { files: ['**/*.{js,cjs,cts}'], rules: { '@typescript-eslint/no-require-imports': 'off' } },
  {
    files: ['{annotations,src,examples,bench}/**/*.{ts,cts}'],
    rules: { '@typescript-eslint/explicit-function-return-type': ['error', { allowExpressions: true }] },
  },
  {
    files: ['{annotations,src}/**/*.{ts,cts}'],
    plugins: { jacquard: { rules: { imports: importRule(imports) } } },
    rules: { 'jacquard/imports': 'error' },
  },
  {
    files: ['annotations/**', 'src/core/**', 'src/index.ts'],
    rules: { 'no-restricted-imports': ['error', { patterns: [onlyPortablePackages] }] },
  },
);
