import react from '@vitejs/plugin-react';
import { VitePWA } from 'vite-plugin-pwa';
import { defineConfig, type ViteUserConfig } from 'vitest/config';

const offline = () =>
  VitePWA({
    injectRegister: false,
    manifest: {
      name: 'Biactive',
      short_name: 'Biactive',
      theme_color: '#f6f4ef',
      background_color: '#f6f4ef',
      icons: [{ src: 'icon.svg', sizes: 'any', type: 'image/svg+xml' }],
    },
    workbox: {
      globPatterns: ['**/*.{html,js,css,wasm,woff2,ttf}'],
      globIgnores: ['**/*-{cyrillic,vietnamese}-*', '**/KaTeX*.ttf'],
      maximumFileSizeToCacheInBytes: 10_000_000,
      ignoreURLParametersMatching: [/.*/],
      // Other pages of the same site may live below this one.
      navigateFallback: null,
      clientsClaim: true,
    },
  });

const page: ViteUserConfig = {
  // Relative addresses let the build be hosted under any sub-path.
  base: './',
  plugins: [react(), offline()],
  worker: {
    format: 'es',
    // Lazy chunks must not import the entry, which Safari would run a second time.
    rolldownOptions: {
      output: {
        codeSplitting: {
          groups: [{ name: 'core', tags: ['$initial'], test: (id) => !id.endsWith('workers/worker.ts') }],
        },
      },
    },
  },
  build: {
    outDir: 'dist/page',
    target: 'es2023',
    assetsInlineLimit: 0,
    // Each stage of the opening is one file with all that it imports, though later chunks share some of it.
    rolldownOptions: {
      output: {
        codeSplitting: {
          groups: [
            { name: 'index', tags: ['$initial'] },
            { name: 'page', test: /ui\/page\.tsx$/ },
            { name: 'panels', test: /ui\/shell\/panels\.ts$/ },
          ],
        },
      },
    },
  },
  test: { include: ['src/**/*.test.{ts,tsx}', 'workers/**/*.test.ts'], testTimeout: 120_000, maxWorkers: '100%' },
};

const node: ViteUserConfig = {
  publicDir: false,
  build: {
    outDir: 'dist/node',
    target: 'node20',
    rolldownOptions: {
      input: {
        index: 'src/index.ts',
        biactive: 'src/cli/main.ts',
        'batch-worker': 'src/cli/batch-worker.ts',
        'crew-worker': 'src/cli/crew-worker.ts',
      },
      // One flat folder, so that any chunk can find the batch worker and the page beside it.
      output: { chunkFileNames: '[name]-[hash].js' },
    },
  },
};

export default defineConfig(({ isSsrBuild }) => (isSsrBuild ? node : page));
