import { eachPiece, nameOf, type Rule } from '../rule'

export const rule: Rule = {
  id: 'overflow',
  severity: 'error',
  check: eachPiece(
    (piece) => piece.overflows && `${nameOf(piece)} does not fit in its box. Shorten it, or make the box larger.`,
  ),
}
