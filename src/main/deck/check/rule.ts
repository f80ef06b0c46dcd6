import type { Range } from '../../../shared/span'
import { quoted } from '../../text/frames'
import { clipped } from '../../text/sentences'
import type { Piece, SeenSlide, Subject } from './subject'

export type Edit = Range & { text: string }

/** `mend` is offered only where applying it can lose nothing. */
export type Fault = { slide: number | null; message: string; field?: string; mend?: { edits: Edit[]; did: string } }

/** Each file in `rules/` exports one as `rule`. */
export type Rule = {
  id: string
  severity: 'error' | 'warning'
  check(deck: Subject): Fault[]
}

export function eachSlide(check: (slide: SeenSlide, deck: Subject) => string | false | undefined): Rule['check'] {
  return (deck) =>
    deck.slides.flatMap((slide) => {
      const message = check(slide, deck)
      return message ? [{ slide: slide.number, message }] : []
    })
}

const LISTED = 3

/** A slide with many pieces at fault lists the first few, and counts the rest. */
export function eachPiece(
  check: (piece: Piece, deck: Subject, slide: SeenSlide) => string | false | undefined,
): Rule['check'] {
  // The preview is checked at every keystroke, and a slide that has not changed keeps its pieces.
  const known = new WeakMap<Piece[], Fault[]>()
  return (deck) =>
    deck.slides.flatMap((slide) => {
      const faults =
        known.get(slide.pieces) ??
        slide.pieces.flatMap((piece): Fault[] => {
          const message = check(piece, deck, slide)
          return message ? [{ slide: slide.number, message, field: piece.field }] : []
        })
      known.set(slide.pieces, faults)
      if (faults.length < 2) return faults
      const distinct = [...new Map(faults.map((fault) => [fault.message, fault])).values()]
      return distinct.length <= LISTED + 1
        ? distinct
        : [
            ...distinct.slice(0, LISTED),
            { slide: slide.number, message: `${distinct.length - LISTED} more elements here have the same fault.` },
          ]
    })
}

export function nameOf({ kind, name, text }: Piece): string {
  if (kind === 'title') return 'The title'
  if (['picture', 'chart', 'table'].includes(kind) || text.trim() === '')
    return `The ${kind}${name && name.toLowerCase() !== kind ? ` ${quoted(clipped(name, 40))}` : ''}`
  return `The text ${quoted(clipped(text, 40))}`
}

export const inches = (length: number): string => `${Number(length.toFixed(2))} in`
