import { z } from 'zod'
import { counted } from '../../../shared/wording'
import { connect } from '../../agents/claude/client'
import { type ClaudeEngine, readPrompt } from '../../agents/engine'
import type { TaskContext } from '../../jobs/protocol'
import { keyOf } from '../../text/hash'
import { escapeMarkdown } from '../../text/markdown'
import { spreadSample } from '../../text/random'
import { clipped, oneLine } from '../../text/sentences'
import { locateQuote } from '../../text/spans'
import { MODEL_MARK } from '../profile/line'
import type { Sample } from '../prose'
import type { Finding, Quote } from '../rule'
import { dimensionNamed } from './dimension'

const Reply = z.object({
  habits: z.array(z.object({ dimension: z.string(), habit: z.string(), quotes: z.array(z.string()) })),
})
const SENT = { samples: 20, characters: 12_000 }
const MOST_HABITS = 12

/** Habits that counting cannot find. One is kept only if its quotations are found in two samples; the figure is ours. */
export async function noticeHabits(
  engine: ClaudeEngine,
  context: TaskContext,
  all: Sample[],
  measured: Finding[],
): Promise<Finding[]> {
  const samples = spreadSample(all, SENT.samples).map(({ file, genre, all: sentences }) => {
    const text = [...new Set(sentences.map(({ block }) => block))]
      .map((block) => block.text)
      .join('\n\n')
      .replace(/\uFFFC/g, '…')
    const half = SENT.characters / 2
    return {
      file,
      genre,
      text:
        text.length > SENT.characters ? `${text.slice(0, half)}\n\n[…]\n\n${text.slice(-half)}`.toWellFormed() : text,
    }
  })
  const { habits } = await connect(
    engine,
    context,
  )({
    role: 'voice',
    system: readPrompt('voice-profile'),
    data: { measured: measured.map(({ text }) => text), samples: samples.map(({ genre, text }) => ({ genre, text })) },
    schema: Reply,
    maxTokens: 8000,
    effort: 'medium',
  })
  const findings = habits.slice(0, MOST_HABITS).flatMap(({ dimension, habit, quotes }): Finding[] => {
    const found = samples.flatMap(({ file, text }): Quote[] => {
      const [range] = quotes.flatMap((quote) => (quote.trim().includes(' ') && locateQuote(text, quote)) || [])
      return range ? [{ file, text: oneLine(text.slice(range.start, range.end)) }] : []
    })
    const [quote] = found
    if (!quote || found.length < 2) return []
    const text = `${MODEL_MARK}${escapeMarkdown(clipped(habit, 300))} (found in ${found.length} of ${counted(samples.length, 'sample')})`
    return [{ id: `model:${keyOf(oneLine(habit).toLowerCase())}`, dimension: dimensionNamed(dimension), text, quote }]
  })
  return [...new Map(findings.map((finding) => [finding.id, finding])).values()]
}
