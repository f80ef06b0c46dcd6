import { eachPiece, inches, nameOf, type Rule } from '../rule'

const LEAST = 0.5
const TOLERANCE = 0.03

export const rule: Rule = {
  id: 'margins',
  severity: 'warning',
  check: eachPiece((piece, { size, margin = LEAST }) => {
    const box = piece.kind === 'chart' || piece.kind === 'table' ? piece.box : piece.ink
    if (!size || !box || !piece.free || ['footer', 'caption', 'label'].includes(piece.kind)) return false
    const least = Math.min(margin, (LEAST * size.height) / 7.5)
    // Titles and source lines sit nearer to the top and the foot than anything does to the sides.
    const gaps = {
      left: box.x,
      right: size.width - box.x - box.w,
      top: box.y / 0.6,
      bottom: (size.height - box.y - box.h) / 0.6,
    }
    const [side, gap] = Object.entries(gaps).sort((a, b) => a[1] - b[1])[0] ?? ['', least]
    const scale = side === 'top' || side === 'bottom' ? 0.6 : 1
    return (
      gap >= -TOLERANCE &&
      gap < least - TOLERANCE &&
      `${nameOf(piece)} is ${inches(Math.max(0, gap * scale))} from the ${side} edge. Keep ${inches(least * scale)} clear.`
    )
  }),
}
