import js from '@eslint/js';
import { defineConfig, globalIgnores } from 'eslint/config';
import tseslint from 'typescript-eslint';

const binding = ['annotations', 'errors', 'time', 'stream', 'config', 'introspect', 'tree'];

/** Each folder of the core, and the folders that it may import. */
const layers = {
  annotations: [],
  errors: [],
  time: [],
  stream: ['errors'],
  config: ['annotations', 'stream'],
  introspect: ['annotations', 'errors', 'config', 'time'],
  tree: ['stream', 'errors'],
  deser: binding,
  ser: binding,
  compile: [...binding, 'deser', 'ser'],
  mapper: [...binding, 'deser', 'ser', 'compile'],
};

/** Optional entry points. They may import the core, which never imports them. */
const entryPoints = ['node', 'functional', 'schema', 'class-transformer', 'nestjs', 'yaml', 'xml', 'temporal'];

const restrictImports = (files, ...patterns) => ({
  files,
  rules: {
    'no-restricted-imports': [
      'error',
      {
        patterns: [
          ...patterns,
          {
            regex: '^(?!\\.|reflect-metadata(/|$))',
            message: 'The core runs outside Node and depends on reflect-metadata alone.',
          },
        ],
      },
    ],
  },
});

const layerRules = Object.entries(layers).map(([layer, allowed]) => {
  const forbidden = [...Object.keys(layers), ...entryPoints, 'index'].filter(
    (other) => other !== layer && !allowed.includes(other),
  );
  return restrictImports(layer === 'annotations' ? ['annotations/**'] : [`src/${layer}/**`, `src/${layer}.ts`], {
    regex: `^(\\.\\./)+(src/)?(${forbidden.join('|')})(/|\\.js$)`,
    message: `Imports run one way: ${layer} may import ${allowed.join(', ') || 'no other folder'}.`,
  });
});

export default defineConfig(
  globalIgnores(['dist', 'build', 'coverage']),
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
  { files: ['**/*.{js,cjs}'], languageOptions: { sourceType: 'commonjs' } },
  { files: ['**/*.cts'], rules: { '@typescript-eslint/no-require-imports': 'off' } },
  {
    files: ['{annotations,src,examples,bench}/**/*.{ts,cts}'],
    rules: { '@typescript-eslint/explicit-function-return-type': ['error', { allowExpressions: true }] },
  },
  restrictImports(['src/*.ts'], {
    regex: `^\\./(${entryPoints.join('|')})/`,
    message: 'The core never imports an optional entry point.',
  }),
  layerRules,
);
