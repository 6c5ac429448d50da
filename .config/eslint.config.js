import js from '@eslint/js';
import { defineConfig } from 'eslint/config';
import ts from 'typescript-eslint';

const tests = ['**/*.test.{ts,tsx}', '**/testing/**'];
/** These must parse in a browser or a Node of any age. */
const anyAge = ['client/start-guard.js', '.scripts/check-node.cjs'];
const ban = (regex, message) => ({ regex, message });

const noClient = ban('\\.\\./client/', 'Only the client imports client code.');
const noServer = ban('(^|/)server/', 'Only the server imports server code.');
const runsAnywhere = [
  noClient,
  noServer,
  ban('^(node:|three|preact|colyseus|@colyseus)', 'shared/ runs anywhere: no Node, drawing or sockets.'),
];
const netcode = [
  ...runsAnywhere,
  ban('^cannon-es|(^|/)(game|play|room|sim|replay)/', 'The netcode library knows nothing of marbles.'),
];
const game = [
  ...runsAnywhere,
  ban('netcode/(?!core/)|(^|/)(play|room|sim|replay)/', 'The rules know only netcode/core, never a model.'),
];

const imports = (files, patterns) => ({
  files,
  ignores: tests,
  rules: { 'no-restricted-imports': ['error', { patterns }] },
});

const random = { object: 'Math', property: 'random', message: 'Pass a seeded Random in.' };
const inexact = ['sin', 'cos', 'tan', 'asin', 'acos', 'atan', 'atan2', 'exp', 'log', 'pow', 'hypot', 'cbrt'].map(
  (property) => ({ object: 'Math', property, message: 'Differs between engines, which breaks exact rollback.' }),
);
const ambient = ['window', 'document', 'navigator', 'process', 'performance', 'Date', 'setTimeout', 'setInterval'];

export default defineConfig(
  { ignores: ['dist/', '.scratch/'] },
  js.configs.recommended,
  { extends: [ts.configs.recommended], ignores: anyAge },
  {
    files: ['**/*.{js,cjs,mjs}'],
    languageOptions: { globals: { process: 'readonly', console: 'readonly', URL: 'readonly' } },
  },
  {
    files: anyAge,
    languageOptions: { ecmaVersion: 5, sourceType: 'script' },
    rules: { 'no-undef': 'off' },
  },
  {
    files: ['**/*.{ts,tsx}'],
    ignores: tests,
    rules: { '@typescript-eslint/explicit-function-return-type': ['error', { allowExpressions: true }] },
  },
  imports(['client/**'], [noServer]),
  imports(['server/**'], [noClient]),
  imports(['shared/**'], runsAnywhere),
  imports(['shared/netcode/**'], netcode),
  imports(['shared/game/**'], game),
  {
    files: ['shared/**'],
    ignores: tests,
    rules: {
      'no-restricted-globals': ['error', ...ambient.map((name) => ({ name, message: 'Pass time and I/O in.' }))],
      'no-restricted-properties': ['error', random],
    },
  },
  { files: ['shared/game/**'], ignores: tests, rules: { 'no-restricted-properties': ['error', random, ...inexact] } },
);
