import { readdirSync } from 'node:fs';
import js from '@eslint/js';
import svelte from 'eslint-plugin-svelte';
import { defineConfig, globalIgnores } from 'eslint/config';
import globals from 'globals';
import ts from 'typescript-eslint';

/** Data flows one way: each folder of src/ may import only these others, and `common`. */
const MAY_IMPORT = {
  common: [],
  dsp: [],
  propagation: [],
  calibration: [],
  sources: [],
  meter: ['sources', 'dsp', 'calibration'],
  survey: ['propagation', 'calibration'],
  storage: ['survey', 'calibration'],
  node: ['sources'],
  library: ['sources', 'dsp', 'calibration', 'meter', 'propagation', 'survey'],
  cli: ['node', 'sources', 'dsp', 'calibration', 'meter', 'propagation', 'survey'],
  ui: ['sources', 'dsp', 'calibration', 'meter', 'propagation', 'survey', 'storage'],
};

/** The floors of src/ui, from the top. Imports go only down. */
const FLOORS = ['app', 'views', 'panels', 'state', 'kit'];
const VIEWS = readdirSync(new URL('src/ui/views', import.meta.url));

const outOf = (folders, message) => ({ regex: `^(\\.\\./)+(${folders.join('|')})/`, message });

/** The stock rule does not see `import()`, by which most of the app is loaded. */
const restrict = (files, patterns) => ({
  files: [files],
  rules: {
    'no-restricted-imports': ['error', { patterns }],
    'no-restricted-syntax': [
      'error',
      ...patterns.map(({ regex, message }) => ({
        selector: `ImportExpression[source.value=/${regex.replaceAll('/', '\\x2f')}/]`,
        message,
      })),
    ],
  },
});

function layerPatterns(folder, allowed = MAY_IMPORT[folder]) {
  const forbidden = Object.keys(MAY_IMPORT).filter((other) => ![folder, 'common', ...allowed].includes(other));
  const patterns = [outOf(forbidden, `This part of src/${folder} may not import that folder.`)];
  if (folder !== 'cli' && folder !== 'node')
    patterns.push({ regex: '^node:', message: 'Only src/cli and src/node may use Node.' });
  return patterns;
}

function floorPatterns(floor) {
  const above = FLOORS.slice(0, FLOORS.indexOf(floor));
  return [
    // The kit knows nothing of radio.
    ...layerPatterns('ui', floor === 'kit' ? [] : undefined),
    ...(above.length > 0 ? [outOf(above, `src/ui/${floor} may not import from a floor above it.`)] : []),
  ];
}

const layers = [
  ...Object.keys(MAY_IMPORT).map((folder) => restrict(`src/${folder}/**`, layerPatterns(folder))),
  ...FLOORS.map((floor) => restrict(`src/ui/${floor}/**`, floorPatterns(floor))),
  ...VIEWS.map((view) => {
    const others = VIEWS.filter((other) => other !== view);
    const sideways = { regex: `^(\\.\\./){1,2}(${others.join('|')})/`, message: 'No view imports another.' };
    return restrict(`src/ui/views/${view}/**`, [...floorPatterns('views'), sideways]);
  }),
];

export default defineConfig(
  globalIgnores(['dist', '**/*.generated.ts']),
  js.configs.recommended,
  ts.configs.strict,
  svelte.configs.recommended,
  { languageOptions: { globals: { ...globals.browser, ...globals.node } } },
  {
    files: ['**/*.svelte', '**/*.svelte.ts'],
    languageOptions: { parserOptions: { parser: ts.parser } },
    // The type checker finds undefined names, and knows the WebUSB types that this rule does not.
    rules: { 'no-undef': 'off' },
  },
  {
    files: ['src/**/*.ts'],
    ignores: ['**/*.svelte.ts', 'src/dsp/assembly/**'],
    languageOptions: { parserOptions: { projectService: true } },
    rules: {
      '@typescript-eslint/no-floating-promises': 'error',
      '@typescript-eslint/switch-exhaustiveness-check': ['error', { considerDefaultExhaustiveForUnions: true }],
    },
  },
  {
    files: ['src/**'],
    rules: { '@typescript-eslint/explicit-function-return-type': ['error', { allowExpressions: true }] },
  },
  layers,
);
