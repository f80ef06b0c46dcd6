import type { Overview, StanceCounts, Theme } from '../../../../shared/corpus'
import { hasSides, takingASide, takingSide } from '../../../../shared/corpus'
import { usableSentences } from '../../../../shared/facts'
import { ProblemError } from '../../../../shared/problem'
import { Report, type ReportTheme, type Statement } from '../../../../shared/report'
import type { Claim, Span } from '../../../../shared/span'
import { capitalised, counted, formatCount, percent } from '../../../../shared/wording'
import { isMethod, quotability } from '../../../agents/local/quotable'
import { usesTermsOf } from '../../../agents/local/speaks-for'
import { FINDS } from '../../../agents/local/summarize'
import { readCheckedSummaries } from '../../../corpus/files/checked-file'
import { readManifest } from '../../../corpus/files/items'
import { readOverview } from '../../../corpus/files/scores'
import { countedFrom } from '../../../corpus/report/counted'
import { quoted, splitFrame } from '../../../text/frames'
import { clipped } from '../../../text/sentences'
import { contentStems, coverage } from '../../../text/words'
import { readDerivedJson } from '../../../workspace/files'
import { type CorpusRef, corpusPaths } from '../../../workspace/paths'
import { type KeyFigure, type Material, newTopic, type Point, type Topic } from './model'
import { isVerbatim, minorityHeadline } from './retold-report'
import { nameAsTitle } from './title'

const CHARTED = 8
const PROPOSES = /\b(?:I|we) (?:\w+ly )?(?:recommend|propose|suggest|request|ask)\b/i
const CITING = /^according to ((?:the )?\p{Lu}[^,]{2,60}), /iu
const OWN_SUBJECT = /^(?:The (?:comment|paper|issue|document)|(?:However, it|It))(?: also)? (?=\p{Ll}+s\b)/u

type Cited = Point & { filename: string }
type Corpus = {
  report: Report
  themes: Theme[]
  largestLetter?: Overview['groups'][number]
  counts: Span[]
  checked: Cited[]
  cite(claim: Claim, filename: string): Cited
}

function leaning(stances: StanceCounts, report: Report): { count: number; of: number; side: string } | null {
  const { isYesNo } = report
  const of = hasSides(report.stances, report.counts.scored) ? takingASide(stances) : 0
  const count = Math.max(stances.for, stances.against)
  return of >= 5 && count > of / 2
    ? { count, of, side: takingSide(count === stances.for ? 'for' : 'against', count, isYesNo) }
    : null
}

function openCorpus(ref: CorpusRef, report: Report, overview: Overview | null): Corpus {
  const items = new Map(readManifest(corpusPaths(ref)).items.map((item) => [item.filename, item]))
  const cite = ({ text, spans }: Claim, filename: string): Cited => {
    const { author, title, id } = items.get(filename) ?? {}
    const name =
      report.genre === 'comment'
        ? author && !/anonymous/i.test(author) && clipped(author, 60)
        : (title || report.genre === 'document') && quoted(clipped(title || nameAsTitle(filename), 70))
    const core = splitFrame(text.replace(' that, ', ' that '))
      .core.replace(/^“(.*)”$/, '$1')
      .replace(OWN_SUBJECT, `One ${report.genre} `)
    const citing = CITING.exec(core)
    const words = capitalised(core.slice(citing?.[0].length ?? 0))
    return {
      text: words,
      spans,
      filename,
      weight: report.genre === 'paper' ? (isMethod(text) || isMethod(words) ? -6 : FINDS.test(text) ? 1.5 : -1) : 0,
      credit: `${name || id || filename}${citing ? `, citing ${citing[1]}` : ''}`,
      verbatim: isVerbatim(words, spans),
    }
  }
  const checked = readCheckedSummaries(ref).flatMap((each) =>
    (usableSentences(each) ?? []).map((claim) => cite(claim, each.summary.filename)),
  )
  return {
    report,
    themes: overview?.themes ?? [],
    largestLetter: overview?.groups[0],
    counts: countedFrom(ref, '').spans,
    checked,
    cite,
  }
}

/** A sentence of the report, less its "So-and-so argues that", which the slide's foot says for it. */
function reportPoint({ report, cite, checked }: Corpus, statement: Statement): Cited {
  const isRetold = (point: Cited): boolean =>
    report.engine === 'local' &&
    JSON.stringify(point.spans) === JSON.stringify(statement.spans.filter(({ quote }) => quote))
  return { ...(checked.find(isRetold) ?? cite(statement, statement.cites[0] ?? '')), weight: 3 }
}

function affinity(text: string, { name, terms }: Theme): number {
  const stems = new Set(contentStems(text))
  return (
    terms.reduce((sum, [stem, weight]) => sum + (stems.has(stem) ? weight : 0), 0) +
    0.5 * coverage(new Set(contentStems(name)), stems)
  )
}

/** One word in common with a theme's name is often chance, as between "positive" and "positions". */
export function takesUp(claim: Claim, theme: Theme): boolean {
  const phrases = theme.name.toLowerCase().split(' and ')
  return phrases.some((phrase) => phrase.includes(' ') && claim.text.includes(phrase)) || usesTermsOf(claim, theme)
}

function themeTopic(corpus: Corpus, theme: ReportTheme): Topic {
  const { report, themes, counts, checked } = corpus
  const { genre } = report
  const own = themes.find(({ name }) => name === theme.name)
  const lean = leaning(theme.stances, report)
  const further = checked.flatMap((point) => {
    const fit = own ? affinity(point.text, own) : 0
    if (!own || fit < 0.3 || !takesUp(point, own)) return []
    const isElsewhere =
      themes.some((other) => affinity(point.text, other) > fit) ||
      report.minority.some(({ cites }) => cites.includes(point.filename))
    return !isElsewhere && !(PROPOSES.test(point.text) && proposals(corpus).length > 0)
      ? [{ ...point, weight: (point.weight ?? 0) + Math.min(2, 1.5 * fit) + quotability(point.text) }]
      : []
  })
  const written = !theme.headline.startsWith(`${theme.name}:`)
  const share = percent(theme.items, report.counts.scored)
  return newTopic(theme.name, `${genre}s`, null, {
    reported: true,
    points: [...theme.points.map((point) => reportPoint(corpus, point)), ...further],
    headline: written
      ? { text: theme.headline, spans: theme.points.flatMap(({ spans }) => spans) }
      : { text: `${quoted(theme.name)} comes up in ${counted(theme.items, genre)}`, spans: counts },
    reach: {
      text: `${counted(theme.distinct, report.counts.distinct < report.counts.scored ? `distinct ${genre}` : genre)} ${theme.distinct === 1 ? 'raises' : 'raise'} ${quoted(theme.name)}`,
      spans: counts,
    },
    figures: [
      { value: share, text: `of ${genre}s raise this`, spans: counts },
      ...(lean
        ? [
            {
              value:
                lean.count === lean.of
                  ? `All ${formatCount(lean.of)}`
                  : `${formatCount(lean.count)} of ${formatCount(lean.of)}`,
              text: `that take a side ${lean.side}`,
              spans: counts,
            },
          ]
        : []),
    ],
    spoken: `${quoted(theme.name)} comes up in ${counted(theme.items, genre)}, or ${share} of those we read.`,
  })
}

/** A campaign counts once among the themes, so one that makes up much of the corpus is named for itself. */
function campaign({ report, largestLetter, counts }: Corpus): Claim | undefined {
  if (!largestLetter || largestLetter.size < report.counts.scored / 10 || report.genre !== 'comment') return undefined
  const { size, theme } = largestLetter
  return {
    text: `${formatCount(size)} comments are one form letter${theme ? `, on ${quoted(theme)}` : ''}`,
    spans: counts,
  }
}

function themeChart(corpus: Corpus): Topic[] {
  const { report, themes, counts } = corpus
  const shown = themes.toSorted((a, b) => b.distinct - a.distinct).slice(0, CHARTED)
  const [first, second] = shown
  if (!first) return []
  const merged = report.counts.distinct < report.counts.scored
  const unit = `${merged ? 'distinct ' : ''}${report.genre}`
  const lead = first.distinct === second?.distinct ? 'is among the most raised' : 'comes up most'
  // The other slides count every copy, as the report does. Where that makes a difference, the chart shows both counts.
  const both = shown.some(({ items, distinct }) => items > distinct * 1.05)
  const rows = [
    ['Theme', capitalised(`${unit}s`), ...(both ? ['With copies'] : [])],
    ...shown
      .slice(0, both ? 6 : CHARTED)
      .map(({ name, distinct, items }) => [name, String(distinct), ...(both ? [String(items)] : [])]),
  ]
  const caption = `Of ${counted(report.counts.distinct, unit)}. One may raise several themes.${merged ? ` Among distinct ones, ${report.genre === 'comment' ? 'a form letter counts' : 'copies count'} once.` : ''}`
  return [
    newTopic('Themes', `${report.genre}s`, null, {
      headline: { text: `${quoted(first.name)} ${lead}, in ${counted(first.distinct, unit)}`, spans: counts },
      reach: campaign(corpus),
      exhibits: [{ kind: 'table', rows, spans: counts, caption }],
      spoken: `The chart counts the ${unit}s that raise each theme. ${quoted(first.name)} has ${formatCount(first.distinct)}${second ? `, and ${quoted(second.name)} has ${formatCount(second.distinct)}` : ''}.`,
    }),
  ]
}

function minority(corpus: Corpus): Topic[] {
  const { report, counts, checked } = corpus
  const [lead] = report.minority
  const cited = report.minority.filter(({ cites }) => cites.length > 0)
  if (!lead || cited.length === 0) return []
  const further = checked.filter(({ filename }) => cited.some(({ cites }) => cites.includes(filename)))
  const size = lead.cites.length === 0 ? lead.text : null
  return [
    newTopic('Minority view', `${report.genre}s`, 'objection', {
      reported: true,
      headline: size
        ? minorityHeadline({ text: size, spans: counts })
        : { text: `Not every ${report.genre} agrees`, spans: counts },
      points: [...cited.map((statement) => reportPoint(corpus, statement)), ...further],
      spoken: `There is another side to this.${size ? ` ${size}` : ''}`,
    }),
  ]
}

function proposals({ report, checked }: Corpus): Topic[] {
  const points = checked.filter(
    ({ text }) => PROPOSES.test(text) && !/\b(?:withdraw|reject|reconsider|oppose|abandon)/i.test(text),
  )
  const senders = new Set(points.map(({ filename }) => filename)).size
  if (senders < 2) return []
  const text = `${formatCount(senders)} of the strongest ${report.genre}s say what should be done`
  return [
    newTopic('Proposals', `${report.genre}s`, 'option', {
      reported: true,
      points,
      headline: { text, spans: points.flatMap(({ spans }) => spans) },
      spoken: 'These proposals are theirs, not ours.',
    }),
  ]
}

/** Only the gaps that this corpus really has. */
function openQuestions({ report, counts }: Corpus): Topic[] {
  const { genre, disputed, stances } = report
  const { scored, stub, unreadable, noTheme } = report.counts
  const unread = stub + unreadable
  const questions = [
    disputed.length > 0 && 'The fact-checkers disagree on some summaries. Which stand?',
    hasSides(stances, scored) &&
      report.minority.some(({ cites }) => cites.length > 0) &&
      'What would answer the minority’s case?',
    unread > 0 && `What ${unread === 1 ? 'does' : 'do'} the ${counted(unread, `unread ${genre}`)} say?`,
    hasSides(stances, scored) &&
      stances.unclear > scored / 5 &&
      `Which way do ${counted(stances.unclear, genre)} with no stated position lean?`,
    noTheme > scored / 20 && `Is anything missed in ${counted(noTheme, genre)} with no theme?`,
    report.themes.length > 0 && 'The summaries match their sources. Are the sources right?',
  ].filter((question) => question !== false)
  if (questions.length === 0) return []
  return [
    newTopic('Open questions', `${genre}s`, 'question', {
      points: questions.map((text) => ({ text, spans: counts, listed: true })),
      spoken: `These are the limits of what we know. We checked each summary against its ${genre}, but not the ${genre}s against the world.`,
    }),
  ]
}

function takeaway({ report, counts }: Corpus): Claim {
  const { genre, themes, framing } = report
  const written = framing.find(({ cites }) => cites.length > 0)
  const lean = leaning(report.stances, report)
  if (written) return written
  if (lean)
    return {
      text: `Of ${counted(lean.of, genre)} that take a side, ${formatCount(lean.count)} ${lean.side}`,
      spans: counts,
    }
  return {
    text: themes[0]
      ? `${themes[0].distinct === themes[1]?.distinct ? 'A' : 'The'} leading theme in ${counted(report.counts.scored, genre)} is ${quoted(themes[0].name)}`
      : `No theme stands out in ${counted(report.counts.scored, genre)}`,
    spans: counts,
  }
}

function keyFigures({
  report: {
    genre,
    counts: { scored, distinct },
    labels,
  },
  counts,
}: Corpus): KeyFigure[] {
  const figure = (count: number, text: string): KeyFigure => ({ value: formatCount(count), text, spans: counts })
  return [
    figure(scored, `${genre}${scored === 1 ? '' : 's'} read and scored`),
    ...(distinct < scored ? [figure(distinct, 'once copies are merged')] : []),
    figure(labels.clean + labels['agreed-issue'] + labels.disputed, 'summarised and fact-checked'),
  ]
}

/** A corpus as material: its report, and the checked summaries behind it. Summaries that are held are left out. */
export function readReport(ref: CorpusRef): Material {
  const paths = corpusPaths(ref)
  const report = readDerivedJson(paths.reportData, Report)
  if (!report)
    throw new ProblemError({
      code: 'input.no-report',
      file: `corpus/${ref.slug}`,
      cause: 'This corpus has no report yet.',
      next: 'Run it to the end, then make the deck.',
    })
  const corpus = openCorpus(ref, report, readOverview(paths))
  const { genre, counts } = report
  const opening = report.framing[0]
  const method = newTopic('Method', `${genre}s`, 'method', {
    headline: {
      text: `We scored ${counted(counts.scored, genre)} and fact-checked summaries of the best`,
      spans: corpus.counts,
    },
    points: [...report.caveats, ...report.countsLine.split(/(?<=\.) /)].map((text) => ({
      text,
      spans: corpus.counts,
      listed: true,
    })),
    spoken: `Every ${genre} was scored for what it adds and how well it is backed. Two checkers then compared each summary with its source.`,
  })
  return {
    title: report.title,
    subtitle: report.question ?? `What ${counted(counts.scored, genre)} ${counts.scored === 1 ? 'says' : 'say'}`,
    situation: opening && {
      text: opening.text.replace(/^This report covers/, 'We looked at').replace(/;.*/, '.'),
      spans: opening.spans,
    },
    takeaway: takeaway(corpus),
    figures: keyFigures(corpus),
    caveats: [...report.caveats, ...(report.themesNote ? [report.themesNote] : [])],
    topics: [
      ...themeChart(corpus),
      ...report.themes.map((theme) => themeTopic(corpus, theme)),
      ...minority(corpus),
      ...proposals(corpus),
      ...openQuestions(corpus),
      method,
    ],
  }
}
