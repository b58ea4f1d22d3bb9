import js from '@eslint/js';
import { defineConfig } from 'eslint/config';
import globals from 'globals';
import typescript from 'typescript-eslint';
import noImportCycles from './scripts/no-import-cycles.js';

const LAYERS = [
  'tree',
  'protocol',
  'text',
  'align',
  'change',
  'formats',
  'sources',
  'operations',
  'engine',
  'editor',
  'cli',
  'pages',
];
const CORE = ['tree', 'text', 'align', 'change'];
/** Every operation writes values as JSON, whatever it has read. */
const JSON_OUTPUT = ['formats/json/print/printer', 'formats/json/print/scalars'];
const FOR_EDITOR = ['tree', 'protocol', 'formats/format', 'formats/registry', 'engine/engine', 'editor', 'vscode'];

/** Lets the files import only the named layers or single files of src/, and `vscode` only if it is named. */
function mayImport(files, allowed) {
  const forbidden = LAYERS.filter((layer) => !allowed.includes(layer));
  const singleFiles = allowed.filter((name) => name.includes('/')).map((file) => `(?!${file}$)`);
  const regex = `^(\\.\\./)+${singleFiles.join('')}(${forbidden.join('|')})/`;
  const patterns = [{ regex, message: 'Imports run one way: see docs/architecture.md.' }];
  const paths = allowed.includes('vscode') ? [] : [{ name: 'vscode', message: 'Only src/editor imports vscode.' }];
  return { files: [files], rules: { 'no-restricted-imports': ['error', { patterns, paths }] } };
}

export default defineConfig(
  { ignores: ['dist', 'out', '.vscode-test'] },
  js.configs.recommended,
  { languageOptions: { globals: globals.node }, rules: { eqeqeq: 'error', 'prefer-const': 'error' } },
  { files: ['test/**'], languageOptions: { globals: { ...globals.mocha, ...globals.browser } } },
  {
    files: ['src/**/*.ts'],
    extends: [typescript.configs.recommendedTypeChecked],
    languageOptions: { parserOptions: { projectService: true, tsconfigRootDir: import.meta.dirname } },
    rules: {
      '@typescript-eslint/explicit-function-return-type': ['error', { allowExpressions: true }],
      '@typescript-eslint/no-unused-vars': ['error', { argsIgnorePattern: '^_' }],
    },
  },
  {
    files: ['src/**/*.ts'],
    plugins: { treewise: { rules: { 'no-import-cycles': noImportCycles } } },
    rules: { 'treewise/no-import-cycles': 'error' },
  },
  // AssemblyScript has types of its own, which its compiler checks.
  { files: ['assembly/*.ts'], extends: [typescript.configs.recommended] },
  {
    files: ['scripts/**'],
    rules: {
      'no-restricted-syntax': [
        'error',
        {
          selector: 'CallExpression[callee.name="require"] > Literal[value=/\\.\\.\\Wtest\\W/]',
          message: 'The tests use the scripts, and not the other way round.',
        },
      ],
    },
  },
  mayImport('src/tree/**', ['tree']),
  mayImport('src/protocol/**', ['tree', 'formats/registry', 'protocol']),
  mayImport('src/text/**', ['tree', 'text']),
  mayImport('src/align/**', ['tree', 'align']),
  mayImport('src/change/**', CORE),
  mayImport('src/formats/**', [...CORE, 'formats']),
  mayImport('src/sources/**', ['tree', 'protocol', 'text', 'sources']),
  mayImport('src/operations/**', [...CORE, 'protocol', 'formats/registry', ...JSON_OUTPUT, 'operations']),
  mayImport('src/engine/**', [...CORE, 'protocol', 'formats', 'sources', 'operations', 'engine']),
  mayImport('src/cli/**', ['tree', 'protocol', 'formats/registry', 'operations', 'engine', 'cli']),
  mayImport('src/editor/**', FOR_EDITOR),
  mayImport('src/pages/**', ['tree', 'protocol', 'pages']),
);
