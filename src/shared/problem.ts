import { z } from 'zod'

/** One error shape for every host. It is plain data, so it crosses a worker, IPC or HTTP intact. */
export const Problem = z.object({
  /** `area.reason`. The areas `input`, `source` and `usage` mean that the user can mend it (exit code 2). */
  code: z.string(),
  cause: z.string(),
  file: z.string().optional(),
  next: z.string(),
})
export type Problem = z.infer<typeof Problem>

export class ProblemError extends Error {
  readonly problem: Problem

  constructor(problem: Problem) {
    super(describeProblem(problem))
    this.problem = problem
  }
}

export type Outcome<T> = { ok: true; value: T } | { ok: false; problem: Problem }

export function unwrap<T>(outcome: Outcome<T>): T {
  if (outcome.ok) return outcome.value
  throw new ProblemError(outcome.problem)
}

export function describeProblem({ file, cause, next }: Problem): string {
  return `${file ? `${file}: ` : ''}${cause} ${next}`
}

export const CANCELLED: Problem = {
  code: 'run.cancelled',
  cause: 'The run was stopped.',
  next: 'Finished work is kept. Run it again to carry on.',
}
