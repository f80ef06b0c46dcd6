import type { Estimate } from '../../../shared/run'
import { BATCH_DISCOUNT, costOf, likelyTokens, priceOf } from '../../agents/claude/cost'
import { partCharacters } from '../../agents/claude/limits'
import { type ClaudeEngine, type ModelRole, readPrompt } from '../../agents/engine'
import { SummaryDraft } from '../../agents/roles'
import { openLedger, type StageContext } from './context'
import type { PendingScores } from './score'
import type { Scored } from './score-files'
import { summaryKey } from './summarize'

type Call = { role: ModelRole; bytes: number; cachedBytes?: number; output: number }

// Reply lengths, thinking included, are guesses; prompts are counted from their real size.
const OUTPUT = { scorePerItem: 90, summary: 600, check: 600, report: 2500 }
const SHARE_SUMMARISED = 0.1
const PROMPT_BYTES = 2500

function priced(engine: ClaudeEngine, calls: Call[]): Estimate {
  const cost = calls.reduce((sum, { role, bytes, cachedBytes = 0, output }) => {
    return (
      sum +
      costOf(priceOf(engine.prices, engine.models[role]), {
        input: likelyTokens(bytes),
        cacheRead: likelyTokens(cachedBytes),
        cacheWrite: 0,
        output,
      })
    )
  }, 0)
  return {
    calls: calls.length,
    cost: cost * (engine.batch?.outbox ? BATCH_DISCOUNT : 1),
    models: [...new Set(calls.map(({ role }) => engine.models[role]))],
  }
}

function laterCalls(itemSizes: number[]): Call[] {
  const perItem = itemSizes.flatMap((size) => {
    const parts = Math.ceil(size / partCharacters({})) || 1
    const bytes = size / parts + PROMPT_BYTES
    const check: Call = { role: 'checker', bytes, output: OUTPUT.check }
    return Array.from({ length: parts }, (): Call[] => [
      { role: 'summarizer', bytes, output: OUTPUT.summary },
      check,
      check,
    ]).flat()
  })
  return [
    ...perItem,
    {
      role: 'reporter',
      bytes: PROMPT_BYTES + 600 * Math.min(60, Math.max(10, itemSizes.length)),
      output: OUTPUT.report,
    },
  ]
}

/** Before scoring, nobody knows which items will be summarised; the longest tenth stands in for them. */
export function estimateRun(
  { settings }: StageContext,
  { engine, batches, brief }: PendingScores,
  onlyScoring: boolean,
): Estimate {
  const shared = Buffer.byteLength(readPrompt('score') + brief.rubric + brief.digest)
  const scoring = batches.map((batch, at): Call => {
    const bytes = batch.reduce((sum, unit) => sum + unit.bytes + 30, 0)
    return {
      role: 'scorer',
      bytes: bytes + (at === 0 ? shared : 0),
      cachedBytes: at === 0 ? 0 : shared,
      output: OUTPUT.scorePerItem * batch.length + 200,
    }
  })
  const sizes = batches
    .flat()
    .map(({ bytes }) => bytes)
    .sort((a, b) => b - a)
  const summarised = sizes.slice(0, Math.min(settings.maxSummaries, Math.ceil(sizes.length * SHARE_SUMMARISED)))
  return priced(engine, onlyScoring ? scoring : [...scoring, ...laterCalls(summarised)])
}

export function estimateRest(context: StageContext, engine: ClaudeEngine, scored: Scored): Estimate {
  const ledger = openLedger(context, 'summaries', SummaryDraft)
  return priced(
    engine,
    laterCalls(
      scored.selected.filter((item) => !ledger.get(summaryKey(context, scored, item))).map(({ size }) => size),
    ),
  )
}
