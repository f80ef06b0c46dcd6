import { eachPiece, inches, nameOf, type Rule } from '../rule'

const TOLERANCE = 0.02

export const rule: Rule = {
  id: 'off-slide',
  severity: 'error',
  check: eachPiece((piece, { size }) => {
    const { box, ink } = piece
    if (!size || !box || piece.decorative) return false
    // The empty part of a text box may hang over the edge unseen, unless the user put it there by its numbers.
    const { x, y, w, h } = ink && !piece.filled && !piece.field ? ink : box
    const [side, by] = Object.entries({
      left: -x,
      top: -y,
      right: x + w - size.width,
      bottom: y + h - size.height,
    }).sort((a, b) => b[1] - a[1])[0] ?? ['', 0]
    return (
      by > TOLERANCE &&
      `${nameOf(piece)} runs ${inches(by)} past the ${side} edge of the slide. Move it or make it smaller.`
    )
  }),
}
