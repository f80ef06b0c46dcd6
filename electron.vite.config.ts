import react from '@vitejs/plugin-react'
import { defineConfig } from 'electron-vite'

// Libraries of many small files, which every thread would otherwise find and load one by one.
const BUNDLED = [
  '@anthropic-ai/sdk',
  'chokidar',
  'commander',
  'entities',
  'mdast-util-from-markdown',
  'mdast-util-gfm',
  'micromark-extension-gfm',
  'yaml',
  'zod',
]

export default defineConfig({
  main: {
    build: {
      target: 'node24',
      externalizeDeps: { exclude: BUNDLED },
      rolldownOptions: {
        input: { index: 'src/main/index.ts', cli: 'src/main/hosts/cli/index.ts', worker: 'src/main/worker.ts' },
        // Chunks stay beside the entries, so that paths relative to import.meta.url hold in all of them.
        output: { format: 'es', chunkFileNames: 'chunk-[name]-[hash].js' },
      },
    },
  },
  preload: {
    build: { externalizeDeps: false, rolldownOptions: { output: { format: 'cjs', entryFileNames: '[name].cjs' } } },
  },
  renderer: { plugins: [react()], build: { minify: true, assetsInlineLimit: 0, chunkSizeWarningLimit: 3000 } },
})
