import { availableParallelism } from 'node:os'
import { defineConfig } from 'vitest/config'

export default defineConfig(({ mode }) => ({
  test: {
    include: [mode === 'soak' ? 'test/**/*.soak.ts' : 'test/**/*.test.ts'],
    testTimeout: mode === 'soak' ? 1_800_000 : 120_000,
    maxWorkers: Math.max(2, availableParallelism() - 1),
    // A soak test may rebuild out/, and the kills are timed.
    fileParallelism: mode !== 'soak',
    hookTimeout: 120_000,
    expect: { requireAssertions: true, poll: { timeout: 30_000 } },
  },
}))
