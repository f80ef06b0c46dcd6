import { spawnSync } from 'node:child_process'
import { expect, test } from 'vitest'
import { PROJECT } from '../support/workspace'

// In a process of its own, which is what lets a hang or a runaway in memory be seen and ended.
test.for([1, 2, 3])('every parser gives a result or a clear error on damaged input, seed %i', (seed) => {
  const { status, stdout, stderr } = spawnSync(
    process.execPath,
    ['--max-old-space-size=768', 'test/soak/fuzz-process.mjs', String(seed)],
    { cwd: PROJECT, encoding: 'utf8', timeout: 600_000 },
  )
  expect(status, `${stdout.slice(-300)}${stderr.slice(-1500)}`).toBe(0)
  const { cases, refused, faults } = JSON.parse(stdout.trim().split('\n').at(-1))
  expect(faults).toEqual([])
  expect(refused).toBeGreaterThan(0)
  expect(refused).toBeLessThan(cases)
})
