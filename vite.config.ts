import react from '@vitejs/plugin-react';
import { defineConfig, type ViteUserConfig } from 'vitest/config';

const page: ViteUserConfig = {
  // Relative addresses let the build be hosted under any sub-path.
  base: './',
  plugins: [react()],
  worker: { format: 'es' },
  build: { outDir: 'dist/page', target: 'es2023' },
  test: { include: ['src/**/*.test.{ts,tsx}', 'workers/**/*.test.ts'], testTimeout: 60_000 },
};

const node: ViteUserConfig = {
  publicDir: false,
  build: {
    outDir: 'dist/node',
    target: 'node20',
    rolldownOptions: {
      input: { index: 'src/index.ts', biactive: 'src/cli/main.ts', 'batch-worker': 'src/cli/batch-worker.ts' },
      // One flat folder, so that any chunk can find the batch worker and the page beside it.
      output: { chunkFileNames: '[name]-[hash].js' },
    },
  },
};

export default defineConfig(({ isSsrBuild }) => (isSsrBuild ? node : page));
