import { join } from 'node:path'
import { Summary } from '../../../shared/corpus'
import { paragraphOf } from '../../../shared/facts'
import type { Claim } from '../../../shared/span'
import { align, passagesOf } from '../../facts/local/passages'
import type { Source } from '../../facts/source'
import { keyOf } from '../../text/hash'
import { escapeMarkdown, splitFrontMatter, unescapeMarkdown, withFrontMatter } from '../../text/markdown'
import { oneLine, splitSentences } from '../../text/sentences'
import { readText } from '../../workspace/files'
import { hasIntactSeal, unsealed } from '../../workspace/guarded'
import type { CorpusPaths } from '../../workspace/paths'

const READING = '*Our reading, not fact-checked:*'

export function summaryPath(paths: CorpusPaths, filename: string): string {
  return join(paths.summaries, `${filename}.md`)
}

/** What a verdict is tied to. */
export function summaryHash(summary: Summary): string {
  return keyOf(paragraphOf(summary.sentences))
}

export function summaryParagraph(sentences: Claim[], { assumption, reason }: Summary): string {
  return `${escapeMarkdown(paragraphOf(sentences))} ${READING} ${escapeMarkdown([assumption?.text, reason].filter(Boolean).join(' '))}`
}

export function renderSummary(summary: Summary, sentences = summary.sentences): string {
  const { edited: _edited, ...frontMatter } = summary
  return withFrontMatter(frontMatter, `${summaryParagraph(sentences, summary)}\n`)
}

/** Sentences that the user left alone keep their spans; the others are matched with the source afresh. */
export function resplit(paragraph: string, earlier: Claim[], source: Source): Claim[] {
  const passages = passagesOf([source])
  const known = new Map(earlier.map((claim) => [claim.text, claim]))
  return splitSentences(oneLine(paragraph)).map(
    ({ text }) => known.get(text) ?? { text, spans: align(text, passages).map(({ span }) => span) },
  )
}

/** The summary as the user has edited it, or null if there is none or they have not. */
export function readEditedSummary(paths: CorpusPaths, filename: string, source: () => Source): Summary | null {
  const markdown = readText(summaryPath(paths, filename))
  if (markdown === null || hasIntactSeal(markdown)) return null
  const { data, body } = splitFrontMatter(unsealed(markdown))
  const stored = Summary.safeParse(data).data ?? {
    filename,
    engine: 'you',
    sentences: [],
    assumption: null,
    reason: '',
    droppedQuotes: 0,
  }
  // Whatever they wrote is checked, after our reading too; only our own unchanged words are set aside.
  const ours = [READING, stored.assumption?.text, stored.reason].filter((part): part is string => Boolean(part))
  const paragraph = ours.reduce(
    (text, part) => text.replace(oneLine(part), ' '),
    oneLine(unescapeMarkdown(body.replace(/<!--[\s\S]*?-->/g, ''))),
  )
  const sentences = resplit(paragraph, stored.sentences, source())
  return { ...stored, filename, sentences, edited: paragraphOf(sentences) !== paragraphOf(stored.sentences) }
}
