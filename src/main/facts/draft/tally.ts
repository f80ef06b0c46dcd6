import { Overview, type StanceCounts } from '../../../shared/corpus'
import type { Finding } from '../../../shared/facts'
import { Report, type Statement } from '../../../shared/report'
import type { Span } from '../../../shared/span'
import { counted, formatCount, percent } from '../../../shared/wording'
import { itemNameOf } from '../../corpus/files/items'
import { countedFrom } from '../../corpus/report/counted'
import { quoted } from '../../text/frames'
import { oneLine, splitSentences } from '../../text/sentences'
import { spanAt } from '../../text/spans'
import { readDerivedJson } from '../../workspace/files'
import { type CorpusRef, corpusPaths } from '../../workspace/paths'
import type { DraftClaim } from './claims'
import { keepText, type NamedSource } from './read-sources'

/** What is settled by looking it up, with no checker needed. */
export type Settled = { findings: Omit<Finding, 'claim'>[]; evidence: Span[] }

/** What Winnow counted in a corpus. No item states these figures, so they are a source of their own. */
export type Tally = {
  source: NamedSource
  /** For a sentence of counts that is taken from the report, as it was or with a figure changed. */
  settle(claim: DraftClaim): Settled | null
  /** The items behind a sentence of the report that prints no citation. */
  restsOn(claim: DraftClaim): string[]
}

const NUMBER = /\d+(?:[.,]\d+)*/g
const shapeOf = (text: string): string => text.replace(NUMBER, '#')

function describeCounts({ counts, stances, themes, genre, isYesNo }: Overview): string[] {
  const of = (count: number): string => `${counted(count, genre)} (${percent(count, counts.scored)})`
  const sides = (split: StanceCounts, among: string): string[] => [
    `${of(split.against)}${among} ${isYesNo ? 'say no' : 'are opposed, or against it'}.`,
    `${of(split.for)}${among} ${isYesNo ? 'say yes' : 'are in favour, or support it'}.`,
  ]
  return [
    `The corpus received ${counted(counts.items, genre)} in all.`,
    `Winnow read and scored ${counted(counts.scored, genre)}.`,
    `There are ${formatCount(counts.distinct)} distinct ${genre}s once copies are merged.`,
    `${of(counts.formLetterItems)} are copies of ${counted(counts.formLetters, 'form letter')}.`,
    ...sides(stances, ''),
    ...themes.map(({ name, items }) => `${of(items)} raise the theme ${quoted(name)}.`),
  ]
}

export function readTally(corpus: CorpusRef): Tally | null {
  const paths = corpusPaths(corpus)
  const overview = readDerivedJson(paths.overview, Overview)
  if (!overview) return null
  const report = readDerivedJson(paths.reportData, Report)
  const statements: Statement[] = report ? [...report.framing, ...report.minority] : []
  const itemsOf = ({ spans }: Statement): string[] => spans.flatMap(({ file }) => itemNameOf(file) ?? [])
  const general = [
    ...statements.filter((each) => itemsOf(each).length === 0).map(({ text }) => text),
    ...(report
      ? [...report.caveats, report.themesNote ?? '', report.countsLine, ...report.disputed.map(({ text }) => text)]
      : []),
  ]
  const lines = [
    ...general.flatMap((text) => splitSentences(oneLine(text)).map((sentence) => ({ theme: '', text: sentence.text }))),
    ...(report?.themes ?? []).map(({ name, reach }) => ({ theme: name, text: oneLine(reach.text) })),
  ]
  const shown = lines.map(({ theme, text }) => (theme ? `${quoted(theme)}: ${text}` : text))
  const text = `${[...describeCounts(overview), ...shown].join('\n\n')}\n`
  const name = `${corpus.slug}-counts.txt`
  const source = { name, text, file: keepText(corpus.root, name, text) }

  function settle(claim: DraftClaim): Settled | null {
    // The same sentence stands under every theme with other figures, so the heading says which is meant.
    const isUnderTheme = lines.some(({ theme }) => theme === claim.heading)
    const alike = lines.filter(
      (line) =>
        shapeOf(line.text) === shapeOf(claim.text) && (!line.theme || !isUnderTheme || line.theme === claim.heading),
    )
    const line = alike.find((each) => each.text === claim.text) ?? (alike.length === 1 ? alike[0] : undefined)
    if (!line) return null
    const start = text.lastIndexOf(line.text)
    const evidence = spanAt(source.file, text, { start, end: start + line.text.length })
    const explanation = `Winnow’s count is different: ${quoted(line.text)}`
    const fault = { kind: 'figure', material: true, explanation, evidence, correction: line.text } as const
    return {
      findings:
        line.text === claim.text
          ? []
          : [
              { ...fault, checker: 'A' },
              { ...fault, checker: 'B' },
            ],
      evidence: [evidence, ...countedFrom(corpus, line.text).spans],
    }
  }
  return {
    source,
    settle,
    restsOn: (claim) => statements.filter((each) => oneLine(each.text) === claim.text).flatMap(itemsOf),
  }
}
