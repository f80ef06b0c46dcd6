import type { Theme } from '../../shared/corpus'
import type { Report, ReportTheme, Statement } from '../../shared/report'
import type { DeckSource } from '../../shared/slides'
import type { Span } from '../../shared/span'
import { capitalised, counted, formatCount, listed, percent } from '../../shared/wording'
import { countedFrom } from '../corpus/report/counted'
import { quoted } from '../text/frames'
import { escapeMarkdown } from '../text/markdown'
import type { CorpusRef } from '../workspace/paths'

type Slide = DeckSource['slides'][number]
type Material = { report: Report; themes: Theme[]; counts: Span[] }

const FINDINGS = 3
const CHARTED = 8

const bullet = ({ text, spans }: Pick<Statement, 'text' | 'spans'>): { text: string; sources: Span[] } => ({
  text: escapeMarkdown(text),
  sources: spans,
})

function leaning({ stances }: Pick<Report, 'stances'>): { count: number; of: number; side: string } | null {
  const of = stances.for + stances.against + stances.mixed
  const count = Math.max(stances.for, stances.against)
  return of >= 5 && count > of / 2 ? { count, of, side: count === stances.for ? 'in favour' : 'opposed' } : null
}

function takeaway({ report, counts }: Material): Slide {
  const { genre, themes, framing, labels } = report
  const { scored, distinct } = report.counts
  const lean = leaning(report)
  const lead = themes[0]
    ? `The leading theme is ${quoted(themes[0].name)}`
    : `No theme stands out in ${counted(scored, genre)}`
  const written = framing.filter(({ cites }) => cites.length > 0)
  return {
    type: 'executive_summary',
    title: escapeMarkdown(
      lean && lean.of >= scored / 10
        ? `Of ${counted(lean.of, genre)} that take a side, ${formatCount(lean.count)} are ${lean.side}`
        : lead,
    ),
    bullets: [
      ...written,
      ...themes.map(({ name, items }) => ({ text: `${name}: raised in ${counted(items, genre)}`, spans: counts })),
      ...(report.themesNote ? [{ text: report.themesNote, spans: counts }] : []),
    ].map(bullet),
    metrics: [
      { value: formatCount(scored), label: `${genre}${scored === 1 ? '' : 's'} read and scored` },
      ...(distinct < scored ? [{ value: formatCount(distinct), label: 'once copies are merged' }] : []),
      {
        value: formatCount(labels.clean + labels['agreed-issue'] + labels.disputed),
        label: 'summarised and fact-checked',
      },
    ],
    notes: framing
      .map(({ text }) => text)
      .join(' ')
      .replace('This report covers', 'We looked at')
      .replace(' below that', ' that'),
    sources: counts,
  }
}

function themeChart({ report, themes, counts }: Material): Slide[] {
  const shown = themes.slice(0, CHARTED)
  const [first, second] = shown
  if (!first) return []
  const merged = report.counts.distinct < report.counts.scored
  const unit = `${merged ? 'distinct ' : ''}${report.genre}`
  return [
    {
      type: 'chart',
      title: escapeMarkdown(
        `${quoted(first.name)} ${first.distinct === second?.distinct ? 'shares the lead' : 'comes up most'}, in ${counted(first.distinct, unit)}`,
      ),
      chart: {
        chart_kind: 'bar_clustered',
        categories: shown.map(({ name }) => name),
        series: [{ name: capitalised(`${unit}s`), values: shown.map(({ distinct }) => distinct) }],
      },
      caption: `${capitalised(report.genre)}s that raise each theme, of ${formatCount(report.counts.distinct)}. One may raise several.${merged ? ' A form letter counts once.' : ''}`,
      notes: `Each bar counts the ${unit}s that raise a theme. ${quoted(first.name)} has ${formatCount(first.distinct)}${second ? `, and ${quoted(second.name)} has ${formatCount(second.distinct)}` : ''}.`,
      sources: counts,
    },
  ]
}

function finding({ report, counts }: Material, theme: ReportTheme): Slide {
  const lean = leaning(theme)
  const cites = [...new Set(theme.points.flatMap((point) => point.cites))]
  return {
    type: 'findings',
    title: escapeMarkdown(theme.headline),
    bullets: theme.points.map(bullet),
    metrics: [
      { value: percent(theme.items, report.counts.scored), label: `of ${report.genre}s raise this` },
      ...(lean
        ? [
            {
              value: `${formatCount(lean.count)} of ${formatCount(lean.of)}`,
              label: `that take a side are ${lean.side}`,
            },
          ]
        : []),
    ],
    caption: escapeMarkdown(`${cites.length > 1 ? 'Sources' : 'Source'}: ${listed(cites)}`),
    notes: `${theme.reach.text.replace(/^Raised/, 'This theme is raised')} What you see is from the strongest of them, and it was checked against the original.`,
    sources: counts,
  }
}

/** Only the gaps that this corpus really has. */
function openQuestions({ report, counts }: Material): Slide {
  const { genre, minority, disputed, stances } = report
  const { scored, stub, unreadable, noTheme } = report.counts
  const ask = (condition: boolean, text: string): Pick<Statement, 'text' | 'spans'>[] =>
    condition ? [{ text, spans: counts }] : []
  const dissent = minority
    .filter(({ cites }) => cites.length > 0)
    .map(({ spans }) => ({ text: `${minority[0]?.text} What would answer them?`, spans: [...counts, ...spans] }))
  const questions = [
    ...dissent.slice(0, 1),
    ...ask(disputed.length > 0, 'The fact-checkers disagree on some summaries. Which stand?'),
    ...ask(
      stub + unreadable > 0,
      `${counted(stub + unreadable, genre)} could not be read. What ${stub + unreadable === 1 ? 'does it' : 'do they'} say?`,
    ),
    ...ask(
      genre === 'comment' && stances.unclear > scored / 5,
      `${counted(stances.unclear, genre)} state no position outright. Which way do they lean?`,
    ),
    ...ask(
      noTheme > scored / 20,
      `${counted(noTheme, genre)} ${noTheme === 1 ? 'fits' : 'fit'} no theme. Is anything missed there?`,
    ),
    ...ask(report.themes.length > 0, 'The summaries match their sources. Are the sources right?'),
  ]
  return {
    type: 'next',
    title:
      questions.length === 0
        ? 'No question remains open'
        : `${counted(questions.length, 'question remains', 'questions remain')} open`,
    bullets: questions.map(bullet),
    notes: `These are the limits of what we know. ${minority.map(({ text }) => text).join(' ')}`,
  }
}

/** The report as slides. Every sentence is the report's own, or is computed from its counts. */
export function reportSlides(corpus: CorpusRef, report: Report, themes: Theme[]): DeckSource {
  const material = { report, themes, counts: countedFrom(corpus, '').spans }
  const title = escapeMarkdown(report.title)
  const subtitle = escapeMarkdown(
    report.question ??
      `What ${counted(report.counts.scored, report.genre)} ${report.counts.scored === 1 ? 'says' : 'say'}`,
  )
  return {
    title,
    subtitle,
    slides: [
      {
        type: 'title',
        title,
        subtitle,
        notes: ['I will give the main result, then the themes, then what is still open.', ...report.caveats].join(' '),
      },
      takeaway(material),
      ...themeChart(material),
      ...report.themes.slice(0, FINDINGS).map((theme) => finding(material, theme)),
      openQuestions(material),
    ],
  }
}
