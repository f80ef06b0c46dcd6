import { appendFileSync, mkdirSync } from 'node:fs'
import { dirname } from 'node:path'
import { z } from 'zod'
import { ProblemError } from '../../shared/problem'
import { compareText } from '../text/hash'
import { readJsonLines, toJsonLines, writeIfChanged } from '../workspace/files'
import { toProblem } from '../workspace/problems'

/**
 * Results by unit key. With a path, each is appended the moment that it arrives, so nothing is paid for twice.
 * Results under old keys stay, which makes going back to an earlier rubric or model free.
 */
export class Ledger<T> {
  private readonly results = new Map<string, T>()

  constructor(
    private readonly path: string | null,
    schema: z.ZodType<T>,
  ) {
    const Entry = z.object({ key: z.string(), result: z.unknown() })
    for (const { key, result } of path ? readJsonLines(path, Entry) : []) {
      const parsed = schema.safeParse(result)
      if (parsed.success) this.results.set(key, parsed.data)
    }
  }

  get(key: string): T | undefined {
    return this.results.get(key)
  }

  add(key: string, result: T): void {
    this.results.set(key, result)
    if (!this.path) return
    try {
      mkdirSync(dirname(this.path), { recursive: true })
      // The line break comes first, so that a line cut short by a crash cannot swallow this one.
      appendFileSync(this.path, `\n${JSON.stringify({ key, result })}\n`)
    } catch (error) {
      throw new ProblemError(toProblem(error, this.path))
    }
  }

  /** Sorts the file, so that it does not depend on the order in which replies came. */
  tidy(): void {
    if (!this.path || this.results.size === 0) return
    const entries = [...this.results].sort(([a], [b]) => compareText(a, b))
    writeIfChanged(this.path, toJsonLines(entries.map(([key, result]) => ({ key, result }))))
  }
}
