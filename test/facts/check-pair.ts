import { settleDebate } from '../../src/main/facts/debate'
import { findMissingContext } from '../../src/main/facts/local/context-finder'
import { findErrors } from '../../src/main/facts/local/error-finder'
import { splitSentences } from '../../src/main/text/sentences'

/** The offline debate as the corpus pipeline runs it. */
export function debate(source: string, summary: string | string[], byline: { author?: string; title?: string } = {}) {
  const sentences = typeof summary === 'string' ? splitSentences(summary).map(({ text }) => text) : summary
  const claims = sentences.map((text) => ({ text, spans: [] }))
  const input = { claims, sources: [{ file: 'source.txt', text: source, ...byline }] }
  return { claims, ...settleDebate(claims, [...findErrors(input), ...findMissingContext(input)]) }
}
