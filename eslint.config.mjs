import js from '@eslint/js';
import tseslint from 'typescript-eslint';

const HOSTS = ['vscode', 'webview', 'cli', 'mcp', 'node'];
const ABOVE_CORE = [...HOSTS, 'tools'];
const ABOVE_FEATURES = [...ABOVE_CORE, 'atlassian', 'resolver'];

/** Imports point one way. Types may be named from anywhere but Atlassian's folder, as they run no code. */
function mayNotImport(files, folders) {
  const patterns = [
    { regex: '^vscode$', message: 'Only src/vscode may use the VS Code API.' },
    ...folders.map((folder) => ({
      regex: `^(\\.\\./)+${folder}(/|$)`,
      allowTypeImports: folder !== 'atlassian' && !ABOVE_CORE.includes(folder),
      message: `This layer may not depend on ${folder}/.`,
    })),
  ];
  return { files, rules: { '@typescript-eslint/no-restricted-imports': ['error', { patterns }] } };
}

export default tseslint.config(
  { ignores: ['dist', '.vscode-test', 'test/**/fixtures'] },
  js.configs.recommended,
  tseslint.configs.recommended,
  { rules: { 'no-undef': 'off', eqeqeq: 'error' } },
  { files: ['**/*.cjs'], rules: { '@typescript-eslint/no-require-imports': 'off' } },
  {
    files: ['src/**/*.{ts,tsx}'],
    extends: [tseslint.configs.recommendedTypeChecked],
    languageOptions: { parserOptions: { projectService: true } },
    rules: {
      '@typescript-eslint/explicit-function-return-type': ['error', { allowExpressions: true }],
      '@typescript-eslint/switch-exhaustiveness-check': [
        'error',
        { considerDefaultExhaustiveForUnions: true },
      ],
    },
  },
  {
    files: ['src/{core,tools}/**'],
    rules: { 'no-restricted-globals': ['error', 'process', 'console', 'window'] },
  },
  mayNotImport(['src/{cli,mcp,node,webview}/**'], ['vscode']),
  mayNotImport(['src/tools/**'], HOSTS),
  mayNotImport(['src/core/**'], ABOVE_CORE),
  mayNotImport(['src/core/resolver/**'], [...ABOVE_CORE, 'atlassian']),
  mayNotImport(['src/core/{apps,call,explore}/**'], ABOVE_FEATURES),
  mayNotImport(['src/core/search/**'], [...ABOVE_FEATURES, 'apps', 'call', 'explore']),
  mayNotImport(['src/core/schema/**'], [...ABOVE_FEATURES, 'apps', 'call', 'explore', 'search']),
  mayNotImport(
    ['src/core/{specs,support}/**'],
    [...ABOVE_FEATURES, 'apps', 'call', 'explore', 'search', 'schema'],
  ),
);
