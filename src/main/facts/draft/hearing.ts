import type { FactCheckEstimate } from '../../../shared/api/facts'
import { ProblemError } from '../../../shared/problem'
import { type Engine, isPaid } from '../../agents/engine'
import type { TaskContext } from '../../jobs/protocol'
import { runUnits } from '../../jobs/units'
import type { DraftClaim } from './claims'
import type { Trouble } from './hear-claude'
import { hearLocally } from './hear-local'
import type { Group } from './plan'
import type { Heard } from './verdict'

export type HearingOptions = { engine: Engine; web: boolean; ledgerPath: string }

const CLAIMS_A_CALL = 12

function inBatches(groups: Group[]): Group[] {
  return groups.flatMap((group) =>
    Array.from({ length: Math.ceil(group.claims.length / CLAIMS_A_CALL) }, (_, at) => ({
      ...group,
      claims: group.claims.slice(at * CLAIMS_A_CALL, (at + 1) * CLAIMS_A_CALL),
    })),
  )
}

export function refuseWebOffline({ engine, web }: Pick<HearingOptions, 'engine' | 'web'>): void {
  if (web && !isPaid(engine))
    throw new ProblemError({
      code: 'usage.web-offline',
      cause: 'Only the Claude engine can search the web.',
      next: 'Choose the Claude engine (--engine claude), or leave the web out.',
    })
}

/** Has both checkers hear every claim, whichever engine plays them. */
export async function hear(
  groups: Group[],
  { engine, ...options }: HearingOptions,
  context: TaskContext,
): Promise<Trouble & { heard: Map<DraftClaim, Heard> }> {
  const trouble: Trouble = { warnings: [], failures: [] }
  const hearGroup =
    engine.name === 'local'
      ? hearLocally
      : (await import('./hear-claude')).claudeHearing({ engine, ...options }, trouble, context)
  const heard = new Map<DraftClaim, Heard>()
  const total = groups.reduce((sum, { claims }) => sum + claims.length, 0)
  await runUnits(inBatches(groups), {
    inFlight: engine.name === 'local' ? 1 : 32,
    async work(group) {
      context.progress({ done: heard.size, total, activity: 'Two checkers attack each claim' })
      for (const [at, each] of (await hearGroup(group)).entries()) heard.set(group.claims[at] as DraftClaim, each)
    },
    onFailure(group, problem) {
      trouble.failures.push(problem)
      for (const claim of group.claims)
        heard.set(claim, { findings: [], evidence: [], backing: 0, unchecked: problem.cause })
    },
  })
  const warnings = [...new Map(trouble.warnings.map((problem) => [problem.cause, problem])).values()]
  return { ...trouble, warnings, heard }
}

export async function estimate(groups: Group[], { engine, ...options }: HearingOptions): Promise<FactCheckEstimate> {
  if (engine.name === 'local') return { calls: 0, cost: 0, models: [], notice: null }
  const likely = (await import('./hear-claude')).estimateHearing({ engine, ...options }, inBatches(groups))
  const host = URL.parse(engine.baseUrl)?.host ?? engine.baseUrl
  const where = host === 'api.anthropic.com' ? 'Anthropic' : host
  const searches = options.web ? ' Checker A will also put words from it into web searches, and fetch web pages.' : ''
  const notice = `Your text and passages of its sources will leave this machine for ${where}.${searches}`
  const staysHere = engine.server && /^(?:localhost|127\.[\d.]+|\[::1\])(?::\d+)?$/.test(host)
  return { ...likely, notice: likely.calls > 0 && !staysHere ? notice : null }
}
