import type { Box } from '../../scene'
import { type Fault, nameOf, type Rule } from '../rule'
import type { Piece } from '../subject'

const TOLERANCE = 0.06
const LISTED = 3

const meets = (a: Box, b: Box): boolean =>
  Math.min(a.x + a.w, b.x + b.w) - Math.max(a.x, b.x) > TOLERANCE &&
  Math.min(a.y + a.h, b.y + b.h) - Math.max(a.y, b.y) > TOLERANCE

const holds = (outer: Box, inner: Box): boolean =>
  inner.x > outer.x - TOLERANCE &&
  inner.y > outer.y - TOLERANCE &&
  inner.x + inner.w < outer.x + outer.w + TOLERANCE &&
  inner.y + inner.h < outer.y + outer.h + TOLERANCE

const isFigure = ({ kind }: Piece): boolean => kind === 'picture' || kind === 'chart' || kind === 'table'
const areaOf = (piece: Piece): Box | undefined => (piece.filled || isFigure(piece) ? piece.box : piece.ink)

/** Text on a panel or a picture is meant to be there. Text on text, and anything half on something else, is not. */
function collides(under: Piece, over: Piece): boolean {
  const [below, above] = [areaOf(under), areaOf(over)]
  if (!below || !above || !meets(below, above) || (under.group !== undefined && under.group === over.group))
    return false
  if (under.ink && meets(under.ink, above)) return true
  if (under.kind === 'shape' && over.kind === 'shape') return false
  return !holds(below, above) || (isFigure(under) && under.kind !== 'picture' && isFigure(over))
}

export const rule: Rule = {
  id: 'overlap',
  severity: 'warning',
  check: ({ slides }) =>
    slides.flatMap(({ number, pieces }) => {
      if (!pieces.some(({ free }) => free)) return []
      const shown = pieces.filter(({ kind, decorative }) => !decorative && kind !== 'footer' && kind !== 'label')
      const faults: Fault[] = []
      for (const [at, over] of shown.entries()) {
        const under = shown.slice(0, at).find((piece) => (piece.free || over.free) && collides(piece, over))
        if (
          under &&
          faults.push({
            slide: number,
            field: over.field,
            message: `${nameOf(over)} overlaps ${nameOf(under).replace(/^The/, 'the')}. Move one of them.`,
          }) === LISTED
        )
          break
      }
      return faults
    }),
}
