import js from '@eslint/js';
import hooks from 'eslint-plugin-react-hooks';
import globals from 'globals';
import typescript from 'typescript-eslint';

// A layer imports only from those before it.
const LAYERS = [
  { files: 'src/numerics/**', imported: '/numerics/' },
  { files: 'src/model/**', imported: '/model/' },
  { files: 'src/formats/**', imported: '/formats/' },
  { files: 'src/engines/**', imported: '/engines/' },
  { files: 'src/analysis/**', imported: '/analysis/' },
  { files: 'src/methods/**', imported: '/methods/' },
  { files: 'src/gallery/**', imported: '/gallery/' },
  { files: 'src/{index.ts,library/**}', imported: '(/library/|(\\.\\.|src)/index\\.ts$)' },
  { files: 'workers/**', imported: '/workers/' },
  { files: 'src/cli/**', imported: '/cli/' },
  { files: 'src/ui/**', imported: '/ui/' },
];
const FIRST_WITH_A_PLATFORM = LAYERS.findIndex((layer) => layer.files === 'workers/**');
const PLATFORM_GLOBALS = ['window', 'document', 'self', 'navigator', 'location', 'localStorage', 'process', 'Buffer'];

function layerRules({ files }, rank) {
  const portable = rank < FIRST_WITH_A_PLATFORM;
  const patterns = [
    ...LAYERS.slice(rank + 1).map((later) => ({
      regex: `^\\.(?=.*${later.imported})`,
      message: `${files} comes before ${later.files}: see docs/architecture.md.`,
    })),
    { regex: '^\\..*/testing/', message: 'Only tests and benchmarks use src/testing.' },
    ...(portable ? [{ regex: '^(node:|react)', message: 'This layer runs in Node, a worker and the page.' }] : []),
  ];
  return {
    files: [files],
    ignores: ['**/*.test.{ts,tsx}'],
    rules: {
      'no-restricted-imports': ['error', { patterns }],
      'no-restricted-globals': ['error', ...(portable ? PLATFORM_GLOBALS : [])],
    },
  };
}

export default typescript.config(
  { ignores: ['dist', '**/*.wasm.js', 'test-results', 'playwright-report'] },
  js.configs.recommended,
  typescript.configs.strict,
  {
    languageOptions: { globals: { ...globals.node, ...globals.browser } },
    rules: {
      eqeqeq: 'error',
      'no-eval': 'error',
      'no-new-func': 'error',
      '@typescript-eslint/no-unused-vars': ['error', { argsIgnorePattern: '^_', ignoreRestSiblings: true }],
    },
  },
  { files: ['src/ui/**'], ...hooks.configs.flat.recommended },
  LAYERS.map(layerRules),
);
