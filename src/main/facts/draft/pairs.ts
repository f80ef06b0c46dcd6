import { z } from 'zod'
import type { ClaimLabel, FactCheckEstimate, PairResult, PairsCheck } from '../../../shared/api/facts'
import { ProblemError } from '../../../shared/problem'
import { type Engine, engineLabel } from '../../agents/engine'
import type { TaskContext } from '../../jobs/protocol'
import { readText } from '../../workspace/files'
import { scratchPath } from '../../workspace/paths'
import { describeIssues } from '../../workspace/problems'
import { claimsOf } from './claims'
import { NO_SOURCES } from './hear-local'
import { estimate, type HearingOptions, hear } from './hearing'
import type { Group } from './plan'
import { supportOf, verdictOn } from './verdict'

const Pair = z.object({ id: z.union([z.string(), z.number()]).optional(), source: z.string(), summary: z.string() })

type PairsTask = { root: string; engine: Engine; file: string }
type PairGroup = Group & { id: string | number }

/** A pair takes the first of these that any of its sentences has. */
const WORST_FIRST: ClaimLabel[] = ['disputed', 'agreed-issue', 'not-checked', 'clean']

function readPairs(file: string): PairGroup[] {
  const next = 'Each line has to be one JSON object with "id", "source" and "summary".'
  const text = readText(file)
  if (text === null)
    throw new ProblemError({
      code: 'input.missing',
      file,
      cause: 'There is no such file.',
      next: 'Check the name, then try again.',
    })
  const groups = text.split('\n').flatMap((line, at): PairGroup[] => {
    if (line.trim() === '') return []
    const refuse = (why: string): ProblemError =>
      new ProblemError({ code: 'input.pairs', file, cause: `Line ${at + 1} ${why}.`, next })
    let json: unknown
    try {
      json = JSON.parse(line)
    } catch {
      throw refuse('is not JSON')
    }
    const fields = Object.entries(Object(json)).map(([name, value]) => [name.trim().toLowerCase(), value])
    const parsed = Pair.safeParse(Object.fromEntries(fields))
    if (!parsed.success) throw refuse(`cannot be used (${describeIssues(parsed.error)})`)
    const { id = at + 1, source, summary } = parsed.data
    const sources = source.trim() === '' ? [] : [{ name: 'source', file: 'source', text: source }]
    return [{ id, claims: claimsOf(summary), sources, isCited: true }]
  })
  if (groups.length === 0)
    throw new ProblemError({ code: 'input.pairs', file, cause: 'This file holds no pairs.', next })
  return groups
}

const optionsOf = ({ root, engine }: PairsTask): HearingOptions => ({
  engine,
  web: false,
  ledgerPath: scratchPath(root, 'cache', 'fact-checks.jsonl'),
})

export function estimatePairs(task: PairsTask): Promise<FactCheckEstimate> {
  return estimate(task.engine.name === 'local' ? [] : readPairs(task.file), optionsOf(task))
}

export async function checkPairs(task: PairsTask, context: TaskContext): Promise<Omit<PairsCheck, 'calls' | 'cost'>> {
  const groups = readPairs(task.file)
  // Pairs with one source are heard in a row, so that it is cut into passages once.
  const bySource = [...Map.groupBy(groups, ({ sources }) => sources[0]?.text).values()].flat()
  const { heard, warnings, failures } = await hear(bySource, optionsOf(task), context)
  const results = groups.map(({ id, claims: drafted }): PairResult => {
    const judged = drafted.map((claim, at) => {
      const own = heard.get(claim) ?? NO_SOURCES
      const verdict = verdictOn(claim, at, own)
      return { verdict, support: supportOf(verdict, own) }
    })
    const claims = judged.map(({ verdict }) => verdict)
    const label = WORST_FIRST.find((each) => claims.some((claim) => claim.label === each)) ?? 'not-checked'
    const support = judged.length > 0 ? Math.min(...judged.map((each) => each.support)) : 0
    return { id, label, support: Math.round(support * 1000) / 1000, claims }
  })
  return { engine: engineLabel(task.engine, 'checker'), results, warnings, failures }
}
