import type { SourceIssue } from '../../../shared/api/deck'
import { Deck, MAX_SLIDES, type SlideSource } from '../../../shared/slides'
import type { Range } from '../../../shared/span'
import { keyOf } from '../../text/hash'
import { Recent } from '../recent'
import { lineAt, type ReadDeck, SourceError } from '../source'
import { validate } from '../validate'
import { type Section, sectionsOf } from './sections'
import { headingWords, slideOf } from './slide'

// Markdown takes time by the square of its nesting and of a paragraph's length, so both are held to what a slide can use.
const MOST = { characters: 100_000, paragraph: 5000, depth: 20, blocks: 50, warnings: 200 }

/** Places count from the slide's start, so that typing above a slide does not make it be read again. */
type ReadSlide = { slide: SlideSource; warnings: { place: Range; message: string }[] }
const slidesRead = new Recent<ReadSlide>(600)

function excessOf({ name, start, end, lines }: Section): string | undefined {
  if (end - start > MOST.characters) return `a slide may have ${MOST.characters} characters at most; split it`
  let paragraph = name.length
  for (const { text } of [{ text: '' }, ...lines.filter(({ isCode }) => !isCode)]) {
    const [lead = ''] = /^(?:[\s>]|[-*+]\s|\d{1,9}[.)]\s)*/.exec(text.slice(0, 500)) ?? []
    if (paragraph > MOST.paragraph) break
    paragraph = (text === '' || /^\s*(?:[-*+|#・]\s|\||\d+[.)]\s)/.test(text) ? 0 : paragraph) + text.length
    if (lead.length > 8 * MOST.depth || (lead.match(/[^\s\d]/g)?.length ?? 0) > MOST.depth)
      return 'a list is nested too deeply'
  }
  return paragraph > MOST.paragraph ? `a paragraph may have ${MOST.paragraph} characters at most; split it` : undefined
}

export function readOutline(file: string, text: string): ReadDeck {
  const { title, preamble, slides: sections, openFence } = sectionsOf(text)
  const issue = (
    severity: SourceIssue['severity'],
    { start, end }: Range,
    message: string,
    slide?: number,
  ): SourceIssue => ({
    severity,
    start,
    end,
    message,
    slide,
    line: lineAt(text, start),
  })
  const refuse = (...fault: [Range, string, number?]): SourceError => new SourceError(file, [issue('error', ...fault)])
  if (openFence) throw refuse(openFence, 'this fence is never closed. End it with a line of three backticks')
  if (sections.length === 0)
    throw refuse(
      { start: 0, end: 0 },
      'this outline has no slides. Each starts with a line like “## Slide 1: Its name”',
    )
  const tooMany = sections[MAX_SLIDES]
  if (tooMany) throw refuse(tooMany, `a deck may have ${MAX_SLIDES} slides at most`)

  const warnings = preamble
    .slice(0, 1)
    .map((line) => issue('warning', line, 'text before the first slide is not shown'))
  const slides = sections.map((section, at) => {
    const excess = excessOf(section)
    if (excess) throw refuse(section, excess, at + 1)
    const shifted = ({ start, end }: Range, by: number): Range => ({ start: start + by, end: end + by })
    const read = slidesRead.get(keyOf(text.slice(section.start, section.end), at === 0), () => {
      const found: ReadSlide['warnings'] = []
      const slide = slideOf(section, at === 0, (place, message) =>
        found.push({ place: shifted(place, -section.start), message }),
      )
      return { slide, warnings: found }
    })
    if ((read.slide.blocks?.length ?? 0) > MOST.blocks)
      throw refuse(section, `a slide may have ${MOST.blocks} lists and figures at most; split it`, at + 1)
    for (const { place, message } of read.warnings.slice(0, MOST.warnings - warnings.length))
      warnings.push(issue('warning', shifted(place, section.start), message, at + 1))
    return read.slide
  })
  const places = sections.map(({ start, end }) => ({ start, end }))
  const { value: deck } = validate({ title: headingWords(title.slice(0, MOST.paragraph)), slides }, Deck, {
    file,
    text,
    locate: ([, at]) => places[Number(at)],
  })
  return { deck, places, warnings }
}
