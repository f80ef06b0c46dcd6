import type { Claim, Span } from '../../../shared/span'
import { figuresOf, sameFigure } from '../../text/numbers'
import { contentStems, coverage, wordsOf } from '../../text/words'
import type { Material } from './material/model'
import { claimsOf, type DraftSlide } from './slide'

/** The spans behind each piece of a narrative, by its words. The narrative itself stays plain enough to edit. */
export type Evidence = Record<string, Span[]>

export const wordingKey = (text: string): string => ` ${wordsOf(text).join(' ')}`

export function evidenceOf(slides: DraftSlide[]): Evidence {
  const claims = slides.flatMap((slide): Claim[] => {
    const { exhibit, figures = [] } = slide
    const cells = exhibit?.kind === 'table' ? [{ text: exhibit.rows.flat().join(' '), spans: exhibit.spans }] : []
    const valued = figures.map(({ value, text, spans }) => ({ text: `${value} ${text}`, spans }))
    return [...claimsOf({ ...slide, figures: [] }), ...valued, ...cells]
  })
  // A cover and a gap claim nothing, and so are known to need no source.
  const frames = slides.filter(({ kind }) => kind === 'title' || kind === 'gap').map(({ headline }) => headline)
  return Object.fromEntries(
    [...frames, ...claims.filter(({ spans }) => spans.length > 0)].map(({ text, spans }) => [wordingKey(text), spans]),
  )
}

/** Everything that the material says, tables row by row. */
export function statementsOf(material: Material): Claim[] {
  const valued = (figures: Material['figures'] = []): Claim[] =>
    figures.map(({ value, text, spans }) => ({ text: `${value} ${text}`, spans }))
  return [
    ...[material.takeaway, material.situation].filter((claim) => claim !== undefined),
    ...valued(material.figures),
    ...material.topics.flatMap(({ points, quotes, figures, headline, exhibits }) => [
      ...points,
      ...quotes,
      ...valued(figures),
      ...(headline ? [headline] : []),
      ...exhibits.flatMap((exhibit) =>
        exhibit.kind === 'table'
          ? exhibit.rows.slice(1).map((row) => ({
              text: row.map((cell, at) => `${exhibit.rows[0]?.[at] ?? ''} ${cell}`).join('; '),
              spans: exhibit.spans,
            }))
          : [],
      ),
    ]),
  ]
}

/** The figures of a text that none of the claims has. */
export function strayFigures(text: string, claims: Pick<Claim, 'text'>[]): string[] {
  const wanted = figuresOf(text)
  const known = wanted.length > 0 ? claims.flatMap((claim) => figuresOf(claim.text)) : []
  return wanted.filter((figure) => !known.some((other) => sameFigure(figure, other))).map((figure) => figure.text)
}

export const isNegated = (text: string): boolean =>
  /\b(?:not|no|never|none|cannot|without|neither)\b|n['’]t\b/i.test(text)

/** For a sentence that the user wrote: the passage that has most of its words and all of its figures. With none, it has no source. */
export function closestSpans(text: string, material: Material): Span[] {
  const stems = new Set(contentStems(text))
  const matches = statementsOf(material)
    .map((claim) => ({ claim, share: coverage(stems, new Set(contentStems(claim.text))) }))
    .filter(
      ({ claim, share }) =>
        share >= 0.6 &&
        stems.size >= 2 &&
        (isNegated(claim.text) || !isNegated(text)) &&
        strayFigures(text, [claim]).length === 0,
    )
  return matches.sort((a, b) => b.share - a.share)[0]?.claim.spans ?? []
}
