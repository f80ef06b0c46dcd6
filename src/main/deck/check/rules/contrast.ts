import { contrast, READABLE } from '../../style/colours'
import { eachPiece, nameOf, type Rule } from '../rule'

/** WCAG asks less of large type: 18 pt, or 14 pt in bold. */
const LARGE = 3

export const rule: Rule = {
  id: 'contrast',
  severity: 'warning',
  check: eachPiece((piece) => {
    for (const { text, colour, ground, size = 0, bold } of piece.lettering) {
      if (!colour || !ground || text.trim() === '') continue
      const [ratio, least] = [contrast(colour, ground), size >= (bold ? 14 : 18) ? LARGE : READABLE]
      if (ratio < least)
        return `${nameOf(piece)} is hard to read: #${colour} on #${ground} has a contrast of ${(Math.floor(ratio * 10) / 10).toFixed(1)}, and needs ${least}.`
    }
    return false
  }),
}
