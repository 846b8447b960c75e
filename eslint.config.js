import js from '@eslint/js';
import prettier from 'eslint-config-prettier';
import vue from 'eslint-plugin-vue';
import { defineConfig } from 'eslint/config';
import globals from 'globals';
import typescript from 'typescript-eslint';
import { importOrder } from './scripts/import-order.ts';

/** A folder may import only those before it. "." is the tree's loose files. */
const ORDER = {
  app: [
    ...['.', 'linalg', 'parsing', 'nested', 'dense-avi'],
    ...['terms', 'scenario', 'run', 'market', 'solver', 'documents', 'editing', 'import'],
    ...['analysis', 'trading', 'charts', 'reports', 'api'],
  ],
  main: ['.', 'store', 'threads', 'worker', 'handlers', 'browser', 'desktop', 'cli'],
  renderer: ['styles', 'api', 'composables', 'kit', 'stores', 'run', 'commands', 'views', 'shell', '.'],
};

const forbid = (files, ...patterns) => ({ files, rules: { 'no-restricted-imports': ['error', { patterns }] } });
const nodeAndElectron = { regex: '^(node:|electron$|better-sqlite3$)', message: 'Only main/ may use the platform.' };
const interfaceLibraries = { regex: '^(vue|pinia)$', message: 'Only renderer/ may use Vue.' };
const tree = (names) => ({
  regex: `^(\\.\\./)+(${names})/`,
  message: 'See the import directions in docs/internals/architecture.md.',
});

export default defineConfig(
  { ignores: ['out', 'dist', 'test-results', 'playwright-report'] },
  js.configs.recommended,
  typescript.configs.strict,
  vue.configs['flat/recommended'],
  prettier,
  { files: ['**/*.vue'], languageOptions: { parserOptions: { parser: typescript.parser }, globals: globals.browser } },
  { files: ['**/*.js'], languageOptions: { globals: globals.node } },
  { rules: { eqeqeq: 'error', 'vue/no-v-html': 'error', 'vue/require-default-prop': 'off' } },
  {
    files: ['{app,main,renderer,scripts}/**/*.{ts,vue}'],
    rules: { '@typescript-eslint/explicit-function-return-type': ['error', { allowExpressions: true }] },
  },
  {
    files: ['test/**'],
    rules: { '@typescript-eslint/no-explicit-any': 'off', '@typescript-eslint/no-non-null-assertion': 'off' },
  },
  { files: ['app/**'], rules: { 'no-restricted-globals': ['error', 'window', 'document', 'process', 'Buffer'] } },
  forbid(['app/**'], nodeAndElectron, interfaceLibraries, tree('main|renderer')),
  forbid(['main/**'], interfaceLibraries, tree('renderer')),
  forbid(['renderer/**'], nodeAndElectron, tree('main')),
  {
    files: ['{app,main,renderer}/**/*.{ts,vue}'],
    plugins: { project: { rules: { 'import-order': importOrder } } },
    rules: { 'project/import-order': ['error', ORDER] },
  },
);
