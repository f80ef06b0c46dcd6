import { hasSides, type Overview, type StanceCounts, type Theme, takingASide, takingSide } from '../../../shared/corpus'
import { FAULT_NAMES, isHeld, type LabelCounts } from '../../../shared/facts'
import type { Report, ReportTheme, Statement } from '../../../shared/report'
import type { Settings } from '../../../shared/settings'
import { counted, formatCount, listed, percent, titleOf } from '../../../shared/wording'
import type { Synthesis } from '../../agents/roles'
import { quoted } from '../../text/frames'
import { clipped } from '../../text/sentences'
import { countWords } from '../../text/words'
import type { CorpusRef } from '../../workspace/paths'
import type { Basis } from '../basis'
import { fetchCaveats } from '../sources/saved'
import type { Checked } from '../stages/check'
import type { Scored } from '../stages/score-files'
import { countedFrom } from './counted'
import { renderReport } from './markdown'

type Input = {
  corpus: CorpusRef
  scored: Scored
  results: Checked[]
  written: Synthesis
  minority: Statement[]
  settings: Settings
  labels: LabelCounts
  engine: string
  basis: Basis
}

const PAGE_WORDS = 620
const OTHERS_LISTED = 4
const DISPUTES_LISTED = 5

function sides(stances: StanceCounts, isYesNo: boolean): string {
  const taken = (['against', 'for', 'mixed'] as const)
    .filter((side) => stances[side] > 0)
    .sort((a, b) => stances[b] - stances[a])
  const [only, other] = taken
  const all = formatCount(takingASide(stances))
  if (only && !other) return `all ${all} that state a position ${takingSide(only, stances[only], isYesNo)}`
  const parts = taken.map((side) => `${formatCount(stances[side])} ${takingSide(side, stances[side], isYesNo)}`)
  return `of the ${all} that state a position, ${listed(parts)}`
}

/** A corpus named after its file (`comments`) or its agency (`opm`) is better known by its docket. */
function titleFor({ corpus: { slug }, scored: { selected } }: Input): string {
  const [docket, ...others] = new Set(
    selected.map(({ filename }) => /^[A-Z]{2,}(?:-[A-Z]+)*-\d{4}(?:-[A-Z])?-\d{4}(?=-\d)/.exec(filename)?.[0]),
  )
  const isBare =
    /^(?:comments?|dockets?|export|data|download)(?:-\d+)?$/i.test(slug) ||
    docket?.startsWith(
      slug
        .toUpperCase()
        .replace(/(?<=^[A-Z]+)\d+$/, '')
        .slice(0, docket.length),
    )
  return docket && others.length === 0 && isBare ? `Comments on ${docket}` : titleOf(slug)
}

function framing({ corpus, scored: { overview }, written }: Input): Statement[] {
  const { counts, stances, genre, subject, isYesNo } = overview
  const opening = `This report covers ${counted(counts.scored, genre)}${subject ? ` about ${subject}` : ''}`
  const copies = counts.distinct < counts.scored ? ` (${formatCount(counts.distinct)} once copies are merged)` : ''
  const first = `${opening}${copies}${hasSides(stances, counts.scored) ? `; ${sides(stances, isYesNo)}` : ''}.`
  const leading = written.themes.slice(0, 2).map(({ name }) => quoted(name))
  const leads = written.themes.slice(0, 2).every(({ name }, at) => name === overview.themes[at]?.name)
  const second =
    leading.length > 0
      ? `${leads ? '' : 'Of the themes below, '}${listed(leading)} ${leading.length > 1 ? 'come' : 'comes'} up most${copies ? `, counting ${genre === 'comment' ? 'each form letter' : 'copies'} once` : ''}.`
      : null
  return [
    countedFrom(corpus, first),
    ...(written.takeaway ? [written.takeaway] : second ? [countedFrom(corpus, second)] : []),
  ]
}

function reportTheme(
  corpus: CorpusRef,
  { counts, genre, isYesNo, stances: ofAll }: Overview,
  theme: Theme,
  written: Synthesis['themes'][number],
): ReportTheme {
  const { name, items, distinct, stances } = theme
  const share = percent(items, counts.scored)
  const merged = distinct < items ? `, or ${formatCount(distinct)} once copies are merged` : ''
  const split =
    hasSides(ofAll, counts.scored) && takingASide(stances) >= Math.max(3, items / 5)
      ? `; ${sides(stances, isYesNo)}`
      : ''
  return {
    name,
    headline: written.headline ?? `${name}: raised in ${counted(items, genre)} (${share})`,
    items,
    distinct,
    stances,
    reach: countedFrom(corpus, `Raised in ${counted(items, genre)} (${share})${merged}${split}.`),
    points: written.points,
  }
}

function disputes({ corpus, results }: Input): Statement[] {
  const held = results.filter(({ checked }) => isHeld(checked))
  const shown = held.slice(0, DISPUTES_LISTED).flatMap(({ item, checked }): Statement[] => {
    const finding = checked.findings.find(({ material, agreed }) => material && !agreed)
    if (!finding) return []
    return [
      {
        text: `${FAULT_NAMES[finding.kind]}, says checker ${finding.checker}. ${clipped(finding.explanation, 140)}`,
        spans: finding.evidence ? [finding.evidence] : [],
        cites: [item.filename],
      },
    ]
  })
  return held.length > shown.length
    ? [...shown, countedFrom(corpus, `${formatCount(held.length - shown.length)} more are held for review.`)]
    : shown
}

function caveats({ corpus, scored, results, settings }: Input): string[] {
  const { counts, genre } = scored.overview
  const held = results.filter(({ checked }) => isHeld(checked)).length
  const unread = counts.stub + counts.unreadable
  const unfinished = scored.selected.length - results.length
  return [
    held > results.length / 3 &&
      `${formatCount(held)} of ${counted(results.length, 'summary', 'summaries')} ${held === 1 ? 'is' : 'are'} held for your review, so this report rests on only part of the best items.`,
    ...fetchCaveats(corpus),
    counts.failed + unfinished > 0 &&
      `This run is incomplete: ${counted(counts.failed + unfinished, 'item')} could not be scored, summarised or checked. Run it again to retry.`,
    unread > counts.items / 10 &&
      `${formatCount(unread)} of ${counted(counts.items, genre)} (${percent(unread, counts.items)}) went unread, being unreadable or only pointing to a missing attachment. They may hold the fullest arguments.`,
    scored.eligible > scored.selected.length &&
      `${counted(scored.eligible, 'item')} reached ${settings.summaryThreshold}; only the best ${formatCount(scored.selected.length)} were summarised.`,
  ].filter((caveat) => caveat !== false)
}

function whyFewThemes({ scored, results, settings }: Input, themes: number): string | null {
  if (themes >= 3) return null
  const { counts, genre } = scored.overview
  const outcome =
    themes === 0 ? 'No theme is reported' : `Only ${counted(themes, 'theme')} ${themes === 1 ? 'is' : 'are'} reported`
  if (counts.scored === 0) return `${outcome}, because none of the items has text to score.`
  if (scored.eligible === 0)
    return `${outcome}, because no ${genre} reached a score of ${settings.summaryThreshold}. Lower the threshold in Settings to have the best ones summarised.`
  if (scored.overview.themes.length < 3)
    return `${outcome}, because ${counted(counts.distinct, `distinct ${genre}`)} ${counts.distinct === 1 ? 'is too little to draw more from' : 'share too little to draw more from'}.`
  return `${outcome}, because the others have no checked summary to cite, among the ${formatCount(results.length)} written.`
}

/** A theme that many raise is not hidden because none of its items scored well, or because the page is full. */
function otherThemes({ themes, genre }: Overview, reported: ReportTheme[]): string | null {
  const others = themes.filter(({ name }) => !reported.some((theme) => theme.name === name)).slice(0, OTHERS_LISTED)
  const parts = others
    .sort((a, b) => b.items - a.items)
    .map(({ name, items }, at) => `${quoted(name)} (${at === 0 ? counted(items, genre) : formatCount(items)})`)
  return parts.length > 0 && reported.length > 0 ? `Also raised: ${listed(parts)}.` : null
}

function countsLine({ scored: { overview }, results, labels, engine }: Input): string {
  const { items, scored, stub, empty, unreadable, failed, formLetters, formLetterItems, noTheme } = overview.counts
  const optional = (count: number, label: string): string => (count > 0 ? `, ${formatCount(count)} ${label}` : '')
  const statuses = `${formatCount(scored)} scored${optional(stub, 'unread (attachment missing)')}${optional(empty, 'empty')}${optional(unreadable, 'unreadable')}${optional(failed, 'failed')}`
  return [
    `${counted(items, 'item')}: ${statuses}.`,
    formLetters > 0 &&
      `${formatCount(formLetterItems)} are copies of ${counted(formLetters, overview.genre === 'comment' ? 'letter' : overview.genre)}.`,
    noTheme > 0 && `${formatCount(noTheme)} ${noTheme === 1 ? 'has' : 'have'} no theme.`,
    `${formatCount(results.length)} summarised: ${labels.clean} clean, ${labels['agreed-issue']} corrected, ${labels.disputed} disputed.`,
    `Engine: ${engine}.`,
  ]
    .filter(Boolean)
    .join(' ')
}

/** Every count and label here is computed. An engine supplies only the sentences that say what items argue. */
export function composeReport(input: Input): Report {
  const { corpus, scored, minority, labels, engine, basis } = input
  const { overview } = scored
  const written = { ...input.written, themes: input.written.themes.filter(({ points }) => points.length > 0) }
  const themes = written.themes.flatMap((each) =>
    overview.themes.filter(({ name }) => name === each.name).map((theme) => reportTheme(corpus, overview, theme, each)),
  )
  const { genre, question, isYesNo, counts, stances } = overview
  const report: Report = {
    title: titleFor(input),
    engine,
    genre,
    question,
    isYesNo,
    caveats: caveats(input),
    framing: framing({ ...input, written }),
    themes,
    themesNote: [whyFewThemes(input, themes.length), otherThemes(overview, themes)].filter(Boolean).join(' ') || null,
    minority:
      minority.length > 0 ? minority : [countedFrom(corpus, 'Winnow found no clear minority view among these items.')],
    disputed: disputes(input),
    countsLine: countsLine(input),
    counts,
    stances,
    labels,
    basis,
  }
  // To stay on one page, the smaller themes give up their second item first.
  for (const theme of themes.toReversed())
    if (countWords(renderReport(report)) > PAGE_WORDS) theme.points = theme.points.slice(0, 1)
  return report
}
