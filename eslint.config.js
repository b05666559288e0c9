import js from '@eslint/js';
import svelte from 'eslint-plugin-svelte';
import { defineConfig } from 'eslint/config';
import globals from 'globals';
import ts from 'typescript-eslint';
import { noImportCircles } from './scripts/no-import-circles.js';

const forbid = (...patterns) => ({ '@typescript-eslint/no-restricted-imports': ['error', { patterns }] });

const pureCore = { regex: '^node:|^electron$|src-main/|src-renderer/', message: 'The core is pure.' };
const noRenderer = { regex: 'src-renderer/', message: 'The main process only serves the built renderer.' };
const upTo = (folders) => `^(\\.\\./)+(${folders})`;
const upToAllBut = (folders) => `^(\\.\\./)+(?!\\.\\./|${folders})`;

/** Each row: the files, what they may not import, and why. A later row replaces an earlier one. */
const floors = [
  ['src-core/model/**', upTo(''), 'The model imports nothing.'],
  [
    'src-core/{geo,kernels}/**',
    upToAllBut('model/|resources/|.*\\.kernel$'),
    'The ground floor knows only the model.',
  ],
  [
    'src-core/formats/**',
    upTo('(learn|quality|amounts|wind|fall|totals|verify|simulate)/|pipeline'),
    'Readers know none of the science.',
  ],
  [
    'src-core/formats/containers/**',
    upToAllBut('(model|kernels|archives|arrays|compression|hdf5|netcdf|grib)/|codecs|refusal'),
    'Containers know no format.',
  ],
  [
    'src-core/{learn,quality,amounts,rain,wind,fall}/**',
    upTo('(formats|totals|verify|export|display|simulate)/|pipeline'),
    'The steps of the correction know nothing of files, or of what uses them.',
  ],
  ['src-main/services/**', upTo('(cli|desktop|browser)/'), 'Services know no way in.'],
  [
    'src-main/{library,jobs}/**',
    upTo('(services|cli|desktop|browser)/|api/(?!contract)'),
    'Storage and workers know no service.',
  ],
];

const rendererLimits = [
  { regex: '^node:|^electron$', message: 'The renderer has no access to Node or Electron.' },
  {
    regex: 'src-main/(?!api/envelope)',
    allowTypeImports: true,
    message: 'Reach the main process by the API.',
  },
  {
    regex: 'src-core/(?!model/|display/|geo/projector|export/file-name)',
    allowTypeImports: true,
    message: 'The renderer takes only the model and display helpers from the core.',
  },
];

export default defineConfig(
  { ignores: ['dist', 'release', '.venv', 'test-results', 'playwright-report'] },
  js.configs.recommended,
  ts.configs.strict,
  svelte.configs.recommended,
  { languageOptions: { globals: { ...globals.node, ...globals.browser } } },
  { files: ['**/*.svelte', '**/*.svelte.ts'], languageOptions: { parserOptions: { parser: ts.parser } } },
  {
    files: ['src-*/**'],
    rules: {
      '@typescript-eslint/explicit-function-return-type': ['error', { allowExpressions: true }],
      eqeqeq: 'error',
    },
  },
  {
    files: ['src-*/**/*.ts'],
    plugins: { layout: { rules: { 'no-import-circles': noImportCircles } } },
    rules: { 'layout/no-import-circles': 'error' },
  },
  { files: ['src-core/**'], rules: forbid(pureCore) },
  { files: ['src-main/**'], rules: forbid(noRenderer) },
  ...floors.map(([files, regex, message]) => ({
    files: [files],
    rules: forbid(files.startsWith('src-core') ? pureCore : noRenderer, { regex, message }),
  })),
  {
    files: ['src-renderer/**'],
    rules: forbid(...rendererLimits, { regex: '^leaflet', message: 'Leaflet stays in map/.' }),
  },
  { files: ['src-renderer/map/**'], rules: forbid(...rendererLimits) },
  { files: ['test/**'], rules: { '@typescript-eslint/no-non-null-assertion': 'off' } },
);
