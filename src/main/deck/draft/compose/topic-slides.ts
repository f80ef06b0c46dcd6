import { BODY_WORDS, type DeliveryContext } from '../../../../shared/deck-types'
import type { Claim } from '../../../../shared/span'
import { listed } from '../../../../shared/wording'
import { quoted } from '../../../text/frames'
import { clipped } from '../../../text/sentences'
import { statesFinding } from '../../check/headlines'
import { wordCount } from '../../check/words'
import { isTimeLabel } from '../../narrative/table-chart'
import { isNamed } from '../material/memo'
import type { Exhibit, KeyFigure, Point, Topic } from '../material/model'
import { claimsOf, type DraftSlide, type Kind } from '../slide'
import { eventsOf, keyFigure } from './figures'
import { countedHeadline, headlineOf, inWords, sentenceHeadline } from './headline'
import { notesFor } from './notes'
import { type Choice, isPersonal, ranked, Said } from './points'
import { shortened, standsAlone, tidied } from './shorten'
import { chartKindOf, tableFinding } from './tables'
import { oneVoice, twoVoices } from './voices'

const DENSITY: Record<DeliveryContext, { bullets: number; ideal: number; most: number }> = {
  live: { bullets: 3, ideal: 10, most: 14 },
  'pre-read': { bullets: 4, ideal: 10, most: 20 },
  standalone: { bullets: 5, ideal: 10, most: 24 },
}
const MOST_EVENTS = 6
const MOST_ITEMS = 6
/** What is worth a slide even as a headline with nothing under it. */
const STANDS_BARE: Topic['role'][] = ['ask', 'recommendation', 'risk', 'impact', 'problem', 'cause', 'rollback']

type Body = Omit<DraftSlide, 'headline' | 'notes'>
export type Wish = { kind?: Kind; bullets?: number; headline?: Claim }

const wordsIn = (claims: (Claim & { value?: string; group?: string })[]): number =>
  claims.reduce((sum, { text, value = '' }) => sum + wordCount(`${value} ${text}`), 0)

/** Turns topics into slides, one after another, saying nothing twice and varying the layout where the content allows. */
export class Composer {
  readonly said = new Said()
  private recent: Kind[] = []
  /** The last theme's slide was headed by someone's claim. */
  private credited = false
  private readonly density: (typeof DENSITY)[DeliveryContext]
  readonly words: number

  constructor(delivery: DeliveryContext) {
    this.density = DENSITY[delivery]
    this.words = BODY_WORDS[delivery]
  }

  /** A topic's slides, the most telling first: one for each exhibit, one for its points, one for a quotation. */
  slidesOf(topic: Topic): DraftSlide[] {
    const exhibits = topic.exhibits.map((exhibit) => this.exhibitSlide(topic, exhibit))
    const left = this.choices(topic)
    const text =
      exhibits.length === 0 ||
      left.length >= (left.some(({ text }) => /\d/.test(text)) ? 2 : 3) ||
      topic.points.some(({ listed }) => listed)
        ? this.textSlide(topic, {}, exhibits.length > 0)
        : null
    const quote = topic.quotes.some((each) => !this.said.has(each))
      ? this.textSlide(topic, { kind: 'quote' }, true)
      : null
    return [...exhibits, text, quote].filter((slide) => slide !== null)
  }

  exhibitSlide(topic: Topic, exhibit: Exhibit, wish: Wish = {}): DraftSlide {
    const computed = exhibit.kind === 'table' ? tableFinding(exhibit.rows) : null
    const headline =
      wish.headline ??
      headlineOf(topic, this.said) ??
      (computed ? { text: computed, spans: exhibit.spans } : this.lastResort(topic, exhibit))
    const caption = exhibit.caption
    if (exhibit.kind !== 'table')
      return this.finish(topic, headline, {
        kind: exhibit.kind === 'image' ? 'figure' : 'diagram',
        exhibit,
        caption,
        bullets: [],
      })
    const [header = [], ...rows] = exhibit.rows
    const isChart = wish.kind !== 'table' && chartKindOf(exhibit.rows) !== null
    const figures = rows.map(([value = '', text = '']) => ({ value, text, spans: exhibit.spans }))
    if (
      !isChart &&
      wish.kind !== 'table' &&
      header.length === 2 &&
      rows.length >= 3 &&
      rows.length <= MOST_EVENTS &&
      figures.every(({ value }) => isTimeLabel(value))
    )
      return this.finish(topic, headline, { kind: 'timeline', figures, caption, bullets: [] })
    const slide = this.finish(topic, headline, { kind: isChart ? 'chart' : 'table', exhibit, caption, bullets: [] })
    return computed && !topic.spoken && computed !== headline.text && topic.points.length < 2
      ? { ...slide, notes: `${tidied(headline.text)}. ${computed.replace(/\((.*?)\)/g, 'in $1')}.` }
      : slide
  }

  /** With `onlyIfWorthIt`, no slide is made unless it has a finding for its headline. */
  textSlide(topic: Topic, wish: Wish = {}, onlyIfWorthIt = false): DraftSlide | null {
    const events =
      wish.kind && wish.kind !== 'timeline'
        ? []
        : eventsOf(topic, this.density.ideal).filter((event) => !this.said.has({ ...event, listed: true }))
    const undated = {
      ...topic,
      points: topic.points.filter(({ spans }) => !events.some((event) => event.spans === spans)),
    }
    // A quotation stands under the theme's count, never under another person's claim.
    const mayCredit = wish.kind !== 'quote' && !this.credited && this.choices(topic).length > 2
    const found =
      wish.headline ??
      headlineOf(undated, this.said, mayCredit) ??
      (events.length > 0 ? spanOfEvents(events) : countedHeadline(topic))
    const headline = found ?? (onlyIfWorthIt && wish.kind !== 'quote' ? null : this.lastResort(topic))
    if (!headline) return null
    if (!isCount(headline, topic) && events.length === 0) this.said.add(headline)
    if (topic.reported) this.credited = headline !== topic.headline
    const body =
      events.length > 0
        ? timeline(events, this.words)
        : this.body(topic, wish, statesFinding(headline.text) && !topic.frame)
    const isEmpty = claimsOf({ ...body, headline, notes: '' }).length === 1
    if (
      isEmpty &&
      (onlyIfWorthIt ||
        !(STANDS_BARE.includes(topic.role) || topic.points.length === 1 || /\d/.test(headline.text)) ||
        headline.spans === topic.headline?.spans ||
        headline.spans.length === 0) &&
      !wish.headline
    )
      return null
    return this.finish(topic, headline, body)
  }

  private lastResort(topic: Topic, exhibit?: Exhibit): Claim {
    const quote = topic.quotes.find((each) => each.credit && !this.said.has(each))
    const sentence = topic.reported
      ? null
      : (sentenceHeadline(topic, this.said, { most: 24 }) ??
        (exhibit ? null : sentenceHeadline(topic, this.said, { listed: true })))
    if (sentence) return sentence
    if (exhibit?.kind === 'image' && exhibit.alt) return { text: clipped(exhibit.alt, 110), spans: exhibit.spans }
    if (!exhibit && quote && topic.points.every((point) => this.said.has(point)))
      return { text: `${quote.credit?.split(',')[0]} puts it this way`, spans: topic.headline?.spans.slice() ?? [] }
    return (
      (exhibit &&
        countedHeadline({
          ...topic,
          points:
            exhibit.kind === 'table' ? exhibit.rows.slice(1).map(() => ({ text: '', spans: [], listed: true })) : [],
        })) ??
      topic.headline ?? { text: isNamed(topic) ? topic.name : topic.origin, spans: [] }
    )
  }

  private choices(topic: Topic, most = this.density.most): Choice[] {
    return ranked(topic, this.said, { ideal: this.density.ideal, most }).filter(
      ({ point, score }) => point.listed || score > -1.5,
    )
  }

  private body(topic: Topic, wish: Wish, hasFinding: boolean): Body {
    const wants = (kind: Kind): boolean => (wish.kind ? wish.kind === kind : !this.recent.slice(0, 2).includes(kind))
    const choices = this.choices(topic)
    const sides = new Set(topic.points.flatMap(({ group }) => group ?? []))
    if (sides.size >= 2 && sides.size <= 3 && (wish.kind ?? 'comparison') === 'comparison') {
      const share = this.words / sides.size
      const bullets = [...sides].flatMap((group) =>
        this.bullets(
          { ...topic, points: topic.points.filter((point) => point.group === group) },
          share - wordCount(group),
          3,
        ),
      )
      if (new Set(bullets.map(({ group }) => group)).size === sides.size) return { kind: 'comparison', bullets }
    }
    const items = topic.points.filter((point) => point.listed && !this.said.has(point))
    const figures = choices
      .filter(({ text }) => !(topic.reported && isPersonal(text)))
      .flatMap(({ point, text }) =>
        wordCount(text) <= 18
          ? [keyFigure(point, text)].flatMap((figure) => (figure ? [{ ...figure, credit: point.credit }] : []))
          : [],
      )
    const inOrder = figures.slice(0, 4).sort((a, b) => (a.spans[0]?.start ?? 0) - (b.spans[0]?.start ?? 0))
    while (wordsIn(inOrder) > this.words)
      inOrder.splice(inOrder.indexOf(figures[inOrder.length - 1] as (typeof figures)[number]), 1)
    const isAllFigures = items.length > 0 && items.length === inOrder.length
    if (
      (items.length === 0 || isAllFigures) &&
      inOrder.length >= (wish.kind || isAllFigures || topic.points.length <= 3 ? 2 : 3) &&
      (wants('metrics') || (isAllFigures && !wish.kind))
    )
      return { kind: 'metrics', figures: inOrder, bullets: [] }
    const [hero] = figures
    if (
      hero &&
      wants('hero') &&
      (wish.kind ||
        (items.length === 0 && !(topic.reported && this.credited) && hero.spans === choices[0]?.point.spans))
    ) {
      this.said.add(hero)
      return { kind: 'hero', figures: [hero], bullets: this.bullets(topic, this.words - wordsIn([hero]), 2, false) }
    }
    if (topic.reported && topic.role !== 'option' && !wish.kind && !this.credited) {
      const isThin = choices.length < 2
      const pair = isThin || wants('comparison') ? twoVoices(topic, this.said, this.words) : []
      if (pair.length > 0) return { kind: 'comparison', bullets: pair }
      const alone = isThin ? oneVoice(topic, this.said, this.words) : undefined
      if (alone) return { kind: 'quote', quote: alone, bullets: [] }
    }
    const quote = wants('quote')
      ? this.quoteOf(
          topic,
          wish.kind === 'quote' || choices.length === 0,
          hasFinding &&
            items.length === 0 &&
            !wish.kind &&
            this.recent.filter((kind) => kind === 'findings').length === 3,
        )
      : undefined
    if (quote) return { kind: 'quote', quote, bullets: [] }
    const beside = this.words > BODY_WORDS.live ? (topic.figures ?? []) : []
    const kind =
      wish.kind === 'next' || ['next', 'ask', 'question', 'runbook'].includes(topic.role ?? '') ? 'next' : 'findings'
    return {
      kind,
      figures: beside,
      bullets: this.bullets(
        topic,
        this.words - wordsIn(beside),
        wish.bullets ?? (items.length > 0 ? MOST_ITEMS : this.density.bullets - (beside.length > 0 ? 1 : 0)),
      ),
    }
  }

  private quoteOf(topic: Topic, orOwn: boolean, isOverdue: boolean): Point | undefined {
    const fits = (point: Point): boolean =>
      !this.said.has(point) && wordCount(`${point.text} ${point.credit ?? topic.origin}`) <= Math.min(45, this.words)
    if (!topic.reported) {
      // After a run of lists, the author's strongest sentence stands alone.
      const [own] = isOverdue
        ? ranked(topic, this.said, { ideal: 30, most: 30 }).filter(
            ({ point, score }) => fits(point) && wordCount(point.text) >= 10 && score >= 1,
          )
        : []
      return (
        (orOwn || isOverdue ? topic.quotes.find(fits) : undefined) ?? (own && { ...own.point, credit: topic.origin })
      )
    }
    if (topic.role === 'option' || this.credited) return undefined
    return oneVoice(topic, this.said, this.words)
  }

  /** A list keeps its items, in its order. Of prose, the best sentences are taken, and put back in theirs. */
  private bullets(topic: Topic, words: number, most: number, atLeastOne = true): Point[] {
    const items = topic.points.filter((point) => point.listed && !this.said.has(point))
    const loose = this.choices(topic)
    const pool =
      items.length >= 2
        ? items.map((point) => ({ point, text: shortened(point.text, this.density.ideal) }))
        : loose.length === 0 && atLeastOne
          ? this.choices(topic, Math.min(topic.reported ? 45 : 30, words))
          : loose
    const chosen: Pick<Choice, 'point' | 'text'>[] = []
    let left = words
    for (const choice of pool) {
      if (chosen.length === most) break
      const repeatsVoice =
        topic.reported &&
        topic.role !== 'objection' &&
        chosen.filter(({ point }) => point.credit === choice.point.credit).length > 1
      if (wordCount(choice.text) > left || this.said.has(choice.point) || repeatsVoice) continue
      left -= wordCount(choice.text)
      chosen.push(choice)
      this.said.add({ ...choice.point, text: choice.text })
    }
    // A sentence that points back may follow the one that it points to.
    for (const [at, point] of topic.points.entries()) {
      const text = shortened(point.text, this.density.ideal)
      const before = topic.points[at - 1]
      const follows =
        before &&
        (chosen.some((each) => each.point === before && each.text === tidied(before.text)) ||
          (chosen.length === 0 && at === 1 && this.said.has(before)))
      if (
        topic.reported ||
        items.length >= 2 ||
        chosen.length >= Math.min(most, 3) ||
        !follows ||
        standsAlone(point.text) ||
        !/^(?:It|They|That|This|These)\b/.test(point.text) ||
        this.said.has(point)
      )
        continue
      if (wordCount(text) > Math.min(left, this.density.most)) continue
      left -= wordCount(text)
      chosen.push({ point, text })
    }
    if (!topic.reported) chosen.sort((a, b) => topic.points.indexOf(a.point) - topic.points.indexOf(b.point))
    return chosen.map(({ point, text }) => ({
      ...point,
      text: topic.reported && isPersonal(text) ? quoted(text) : text,
    }))
  }

  private finish(topic: Topic, headline: Claim, body: Body): DraftSlide {
    const slide: DraftSlide = { ...body, headline, topic: topic.name, notes: '' }
    const shown = claimsOf(slide)
    const credits = [
      ...new Set(
        topic.points
          .filter((point) => shown.some(({ spans }) => spans === point.spans))
          .flatMap(({ credit }) => credit ?? []),
      ),
    ].filter((credit, _, all) => !all.some((other) => other.startsWith(`${credit}, citing`)))
    if (topic.reported && credits.length > 0 && !slide.quote && slide.kind !== 'comparison')
      slide.caption = `As claimed by ${credits.some((credit) => credit.includes(',')) ? credits.join('; ') : listed(credits)}`
    if (topic.reported && topic.role === null && !headline.text.includes(topic.name))
      slide.subtitle = `On the theme ${quoted(topic.name)}`
    if (topic.frame) slide.subtitle = topic.frame
    const items = topic.points.filter(({ listed, group }) => listed && !group).length
    const hidden = items - slide.bullets.length
    if (isCount(headline, topic) && slide.bullets.length > 0 && hidden > 0)
      slide.caption = `${inWords(slide.bullets.length)} of the ${inWords(items).toLowerCase()} ${slide.bullets.length === 1 ? 'is' : 'are'} shown`
    slide.notes = notesFor(slide, topic, this.said)
    for (const claim of shown) if (claim !== headline || !isCount(headline, topic)) this.said.add(claim)
    this.recent = [slide.kind, ...this.recent].slice(0, 3)
    return slide
  }
}

/** A headline that sums up its points leaves them free to be shown beneath it. */
function isCount(headline: Claim, topic: Topic): boolean {
  return (topic.reported && headline === topic.headline) || headline.text === countedHeadline(topic)?.text
}

/** Where the events end up, if the last of them is a sentence; else how far they reach. */
function spanOfEvents(events: KeyFigure[]): Claim {
  const last = events.at(-1)
  if (last && statesFinding(last.text) && wordCount(last.text) <= 12 && !last.text.includes(last.value)) {
    const { value } = last
    const word = /^By /.test(value)
      ? ''
      : /\d:\d|[ap]m$/.test(value)
        ? 'at '
        : /^\d{1,2}\D|day$|\d-\d\d-\d|^\p{L}{3,} \d{1,2}\b/u.test(value) && !/^(?:Week|Month|Year|Phase)/.test(value)
          ? 'on '
          : 'in '
    return { text: `${last.text} ${word}${value.replace(/^By/, 'by')}`, spans: [...last.spans] }
  }
  return {
    text: `${inWords(events.length)} events run from ${events[0]?.value} to ${events.at(-1)?.value}`.replace(
      / By /g,
      ' ',
    ),
    spans: events.flatMap(({ spans }) => spans),
  }
}

/** More events than a line can carry are a table. */
function timeline(events: KeyFigure[], words: number): Body {
  if (events.length <= MOST_EVENTS && wordsIn(events) <= words)
    return { kind: 'timeline', figures: events, bullets: [] }
  const rows = [['When', 'What'], ...events.map(({ value, text }) => [value, text])]
  return { kind: 'table', bullets: [], exhibit: { kind: 'table', rows, spans: events.flatMap(({ spans }) => spans) } }
}
