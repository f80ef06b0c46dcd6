import { type Problem, ProblemError } from '../../shared/problem'
import { toProblem } from '../workspace/problems'

/** Failures that would hit every unit, so that going on would only waste time or money. */
export function stopsEverything({ code }: Problem): boolean {
  return /^(?:run|disk|engine)\./.test(code)
}

export type UnitOptions<U> = {
  inFlight: number
  work(unit: U): Promise<void>
  onFailure(unit: U, problem: Problem): void
  onSettled?(unit: U): void
}

/** Works through the units. One that fails is recorded and the rest go on; work under way is always waited for. */
export async function runUnits<U>(
  units: readonly U[],
  { inFlight, work, onFailure, onSettled }: UnitOptions<U>,
): Promise<void> {
  const queue = units.values()
  let stop: Problem | undefined
  const lane = async (): Promise<void> => {
    for (const unit of queue) {
      if (stop) return
      try {
        await work(unit)
      } catch (error) {
        const problem = toProblem(error)
        if (stopsEverything(problem)) {
          stop ??= problem
          return
        }
        onFailure(unit, problem)
      }
      onSettled?.(unit)
    }
  }
  await Promise.all(Array.from({ length: Math.min(inFlight, units.length) }, lane))
  if (stop) throw new ProblemError(stop)
}
