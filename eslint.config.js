import js from '@eslint/js';
import { createTypeScriptImportResolver } from 'eslint-import-resolver-typescript';
import { importX } from 'eslint-plugin-import-x';
import globals from 'globals';
import tseslint from 'typescript-eslint';

/** The folders of shared/, lowest first. Each imports only from those before it. */
const LAYERS = [
  'util',
  'http',
  'logging',
  'servlet',
  'digester',
  'coyote',
  ...[
    'descriptor',
    'api',
    'lifecycle',
    'pipeline',
    'resources',
    'loader',
    'naming',
    'session',
    'realm',
    'mapper',
    'connector',
    'valves',
    'authenticator',
    'filters',
    'servlets',
    'websocket',
    'core',
    'startup',
    'management',
    'manager',
    'cluster',
  ].map((folder) => `catalina/${folder}`),
  'jasper',
  'embed',
  'course',
  'cli',
  'dev',
];

/** Folders that stand alone, and all that they may import. */
const STANDALONE = { digester: ['util'], coyote: ['util', 'http', 'logging'] };

function forbiddenTo(layer, index) {
  const allowed = STANDALONE[layer] ?? LAYERS.slice(0, index);
  return [...LAYERS, 'home'].filter((other) => other !== layer && !allowed.includes(other));
}

const zones = LAYERS.map((layer, index) => ({
  target: `./shared/${layer}`,
  from: [...forbiddenTo(layer, index).map((other) => `./shared/${other}`), './chapters', './exercises'],
  message: 'A folder of shared/ imports only from the layers before it in eslint.config.js.',
}));

const TESTS = ['**/*.test.ts'];

export default tseslint.config(
  { ignores: ['dist/', '.tap/'] },
  js.configs.recommended,
  tseslint.configs.recommended,
  {
    languageOptions: { globals: globals.node },
    rules: {
      eqeqeq: ['error', 'always', { null: 'ignore' }],
      '@typescript-eslint/no-unused-vars': ['error', { argsIgnorePattern: '^_', varsIgnorePattern: '^_' }],
    },
  },
  { files: ['**/*.browser.js'], languageOptions: { globals: globals.browser } },
  {
    name: 'typed',
    files: ['{shared,chapters}/**/*.ts'],
    ignores: TESTS,
    languageOptions: { parserOptions: { projectService: true, tsconfigRootDir: import.meta.dirname } },
    rules: {
      '@typescript-eslint/explicit-module-boundary-types': 'error',
      '@typescript-eslint/no-floating-promises': 'error',
    },
  },
  {
    name: 'request path',
    files: ['shared/{coyote,catalina/connector,jasper/runtime}/**/*.ts'],
    rules: {
      'no-restricted-syntax': [
        'error',
        {
          selector: 'MethodDefinition[kind=/^[gs]et$/] > PrivateIdentifier',
          message:
            'V8 leaves its compiled code at each use of a #private accessor. Write a #private() method.',
        },
      ],
    },
  },
  {
    name: 'layers',
    files: ['shared/**/*.ts'],
    // The package's entry points stand outside the order, and lead to one another.
    // The lab's checks are tests of the chapters, which run on a learner's version of them.
    // Some of what exercises import is built on the chapters too, and no command loads it.
    ignores: [
      ...TESTS,
      'shared/catalina/index.ts',
      'shared/embed/{builtInClasses,Tomcat}.ts',
      'shared/course/lab/steps/**',
      'shared/course/harness/smallServer.ts',
      'shared/course/exercise/former/**',
    ],
    plugins: { 'import-x': importX },
    settings: {
      'import-x/extensions': ['.ts'],
      'import-x/parsers': { '@typescript-eslint/parser': ['.ts'] },
      'import-x/resolver-next': [createTypeScriptImportResolver()],
    },
    rules: {
      'import-x/no-restricted-paths': ['error', { zones, basePath: import.meta.dirname }],
      'import-x/no-cycle': ['error', { ignoreExternal: true }],
    },
  },
);
