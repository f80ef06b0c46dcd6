import { z } from 'zod'
import { ProblemError } from '../../../shared/problem'
import type { Claim } from '../../../shared/span'
import { oneLine, splitIntoParts } from '../../text/sentences'
import { locateQuote, spanAt } from '../../text/spans'
import { readPrompt } from '../engine'
import type { SummaryDraft, SummaryInput } from '../roles'
import type { Ask } from './client'

const Sentence = z.object({ text: z.string(), quotes: z.array(z.string()) })
const Reply = z.object({ sentences: z.array(Sentence).min(1), assumption: Sentence.nullable() })
type Reply = z.infer<typeof Reply>

export async function summarize(ask: Ask, { source, genre, question, within }: SummaryInput): Promise<SummaryDraft> {
  const text = within ? within.map(({ start, end }) => source.text.slice(start, end)).join('\n\n') : source.text
  const askFor = (prompt: string, data: object): Promise<Reply> =>
    ask({
      role: 'summarizer',
      system: readPrompt(prompt),
      data: { kind: genre, question, ...data },
      schema: Reply,
      maxTokens: 3000,
      effort: 'low',
    })

  const parts = splitIntoParts(text, ask.partCharacters)
  const replies: Reply[] = []
  for (const [at, { start, end }] of parts.entries()) {
    replies.push(
      await askFor('summarize', {
        part: parts.length > 1 ? `${at + 1} of ${parts.length}` : undefined,
        text: text.slice(start, end),
      }),
    )
  }
  const reply = replies.length === 1 && replies[0] ? replies[0] : await askFor('summarize-merge', { parts: replies })

  let droppedQuotes = 0
  const grounded = ({ text: sentence, quotes }: z.infer<typeof Sentence>): Claim[] => {
    const ranges = quotes.flatMap((quote) => locateQuote(source.text, quote) ?? [])
    droppedQuotes += quotes.length - ranges.length
    return ranges.length > 0 && sentence.trim()
      ? [{ text: oneLine(sentence), spans: ranges.map((range) => spanAt(source.file, source.text, range)) }]
      : []
  }
  const sentences = reply.sentences.flatMap(grounded)
  if (sentences.length === 0) {
    throw new ProblemError({
      code: 'model.ungrounded',
      cause: 'None of the model’s quotations is in this item, so its summary was not used.',
      next: 'Run again to retry it.',
    })
  }
  const assumption = (reply.assumption && grounded(reply.assumption)[0]) ?? null
  return { sentences, assumption, droppedQuotes }
}
