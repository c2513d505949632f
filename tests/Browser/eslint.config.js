// Paths are from the top of the checkout, where .ci/checks/scripts.sh runs ESLint.
import { readFileSync } from 'node:fs';
import js from '@eslint/js';
import globals from 'globals';

const older = readFileSync(new URL('older-scripts.txt', import.meta.url), 'utf8').trim().split('\n');

export default [
  { ignores: [...older, '**/bin/', '**/obj/', 'artifacts/', 'out/'] },
  js.configs.recommended,
  {
    languageOptions: { globals: globals.browser },
    rules: { eqeqeq: 'error', 'no-var': 'error', 'prefer-const': ['error', { destructuring: 'all' }] },
  },
  { files: ['tests/**'], languageOptions: { globals: globals.node } },
];
