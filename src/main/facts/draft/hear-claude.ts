import { z } from 'zod'
import { Finding } from '../../../shared/facts'
import { type Problem, ProblemError } from '../../../shared/problem'
import type { Estimate } from '../../../shared/run'
import { Span } from '../../../shared/span'
import { check, checkerPrompt } from '../../agents/claude/check'
import { connect, openLine } from '../../agents/claude/client'
import { costOf, likelyTokens, priceOf } from '../../agents/claude/cost'
import { partCharacters } from '../../agents/claude/limits'
import { research, SEARCH_PRICE, WEB } from '../../agents/claude/web'
import type { ClaudeEngine } from '../../agents/engine'
import { Ledger } from '../../jobs/ledger'
import type { TaskContext } from '../../jobs/protocol'
import { stopsEverything } from '../../jobs/units'
import { keyOf } from '../../text/hash'
import { toProblem } from '../../workspace/problems'
import { libraryOf } from '../local/library'
import type { Passage } from '../local/passages'
import type { CheckResult } from '../source'
import { groundsOf, NO_SOURCES } from './hear-local'
import type { Group } from './plan'
import type { NamedSource } from './read-sources'
import type { Heard } from './verdict'

export type ClaudeOptions = { engine: ClaudeEngine; web: boolean; ledgerPath: string }
export type Trouble = { warnings: Problem[]; failures: Problem[] }

const CHECKERS = ['A', 'B'] as const
const Stored = z.object({
  findings: z.array(Finding),
  droppedQuotes: z.int(),
  support: z.array(z.array(Span)).optional(),
})

/** Whole sources while they fit in one call; else the passages nearest to each claim, with their neighbours. */
function shownOf(claims: string[], sources: NamedSource[], limit: number): string {
  const label = ({ name, author }: NamedSource): string => `[${name}${author ? `, by ${author}` : ''}]`
  if (sources.reduce((sum, { text }) => sum + text.length, 0) <= limit)
    return sources.map((source) => `${label(source)}\n${source.text}`).join('\n\n')
  const library = libraryOf(sources)
  const ranked = claims.map((claim) => library.closest(claim, 12))
  const chosen = new Set<Passage>()
  let room = limit
  for (let rank = 0; rank < 12; rank++)
    for (const passage of ranked
      .flatMap((passages) => passages.slice(rank, rank + 1))
      .flatMap((each) => library.around(each, rank < 3 ? 2 : 1))) {
      if (chosen.has(passage) || room < passage.text.length) continue
      room -= passage.text.length
      chosen.add(passage)
    }
  const byFile = Map.groupBy(
    [...chosen].sort((a, b) => a.at - b.at),
    ({ span }) => span.file,
  )
  return sources
    .flatMap((source) => {
      const text = byFile
        .get(source.file)
        ?.map(({ text, at }, own, all) => (own > 0 && all[own - 1]?.at !== at - 1 ? `\n…\n${text}` : text))
      return text ? `${label(source)}\n${text.join(' ')}` : []
    })
    .join('\n\n')
}

function keyFor(engine: ClaudeEngine, checker: Finding['checker'], { claims, sources }: Group): string {
  return keyOf(
    engine.models.checker,
    checkerPrompt(checker, true),
    claims.map(({ text }) => text),
    sources,
  )
}

/** Returns the function that has both checkers hear one group of claims. A reply that was paid for once is used again. */
export function claudeHearing(
  { engine, web, ledgerPath }: ClaudeOptions,
  trouble: Trouble,
  context: TaskContext,
): (group: Group) => Promise<Heard[]> {
  const [ask, send] = [connect(engine, context), openLine(engine, context)]
  const ledger = new Ledger<CheckResult>(ledgerPath, Stored)

  /** One call's failure is recorded and the rest go on. A spent budget keeps what was finished too. */
  const recorded = (error: unknown): Problem => {
    const problem = toProblem(error)
    if (stopsEverything(problem) && problem.code !== 'run.max-cost') throw new ProblemError(problem)
    if (!trouble.failures.some(({ cause }) => cause === problem.cause)) trouble.failures.push(problem)
    return problem
  }

  async function answer(checker: Finding['checker'], group: Group): Promise<CheckResult> {
    const texts = group.claims.map(({ text }) => text)
    const sources = [...group.sources]
    if (web && checker === 'A') {
      const found = await research(send, engine, texts).catch((error: unknown) => void recorded(error))
      trouble.warnings.push(...(found?.warnings ?? []))
      sources.push(...(found?.pages ?? []).map((page) => ({ ...page, name: page.file })))
    }
    const key = keyFor(engine, checker, { ...group, sources })
    const known = ledger.get(key)
    if (known) return known
    const claims = texts.map((text) => ({ text, spans: [] }))
    const result = await check(
      ask,
      checker,
      { claims, sources },
      { parts: [shownOf(texts, sources, ask.partCharacters)] },
    )
    ledger.add(key, result)
    return result
  }

  return async (group) => {
    if (group.sources.length === 0 && !web) return group.claims.map(() => NO_SOURCES)
    const outcomes = await Promise.allSettled(CHECKERS.map((checker) => answer(checker, group)))
    const results = outcomes.flatMap((outcome) => (outcome.status === 'fulfilled' ? [outcome.value] : []))
    const [failure] = outcomes.flatMap((outcome) => (outcome.status === 'rejected' ? [recorded(outcome.reason)] : []))
    const dropped = results.reduce((sum, { droppedQuotes }) => sum + droppedQuotes, 0)
    if (dropped > 0)
      trouble.warnings.push({
        code: 'model.misquoted',
        cause: `The checkers quoted words that are not in the sources (${dropped} dropped).`,
        next: 'Read the findings without evidence with care.',
      })
    return group.claims.map(({ text }, at): Heard => {
      const support = results.flatMap((result) => result.support?.[at] ?? [])
      const findings = results
        .flatMap((result) => result.findings.filter(({ claim }) => claim === at))
        // B never sees the web, so its silence on a claim that A found there is no dispute.
        .filter(
          ({ kind, checker, evidence }) =>
            !(kind === 'unsupported' && checker === 'B' && !evidence && web && support.length > 0),
        )
      const grounds = support.length > 0 ? { evidence: support, backing: 1 } : groundsOf(text, group.sources)
      return {
        ...grounds,
        findings,
        isCited: group.isCited,
        unchecked: failure && `A checker did not answer. ${failure.cause}`,
      }
    })
  }
}

// Reply lengths and the use of the web are guesses; prompts are counted from their real size.
export function estimateHearing({ engine, web, ledgerPath }: ClaudeOptions, groups: Group[]): Estimate {
  const ledger = new Ledger<CheckResult>(ledgerPath, Stored)
  const price = priceOf(engine.prices, engine.models.checker)
  const priced = (input: number, output: number): number =>
    costOf(price, { input, output, cacheRead: 0, cacheWrite: 0 })
  const costs = groups.flatMap((group) => {
    const texts = group.claims.map(({ text }) => text)
    if (group.sources.length === 0 && !web) return []
    const bytes = Buffer.byteLength(
      checkerPrompt('A', true) + shownOf(texts, group.sources, partCharacters(engine)) + texts.join(' '),
    )
    const searches = Math.min(WEB.searches, texts.length)
    const checks = CHECKERS.filter(
      (checker) => (web && checker === 'A') || !ledger.get(keyFor(engine, checker, group)),
    ).map((checker) =>
      priced(likelyTokens(bytes) + (web && checker === 'A' ? WEB.pageTokens : 0), 500 + 90 * texts.length),
    )
    return web
      ? [...checks, priced(searches * WEB.searchTokens * 2 + WEB.pageTokens, 1500) + searches * SEARCH_PRICE]
      : checks
  })
  return { calls: costs.length, cost: costs.reduce((sum, cost) => sum + cost, 0), models: [engine.models.checker] }
}
