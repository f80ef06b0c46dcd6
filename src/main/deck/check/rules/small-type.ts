import { eachPiece, nameOf, type Rule } from '../rule'

const LEAST = { text: 12, aside: 9 }

export const rule: Rule = {
  id: 'small-type',
  severity: 'warning',
  check: eachPiece((piece, { size: slide }) => {
    // A smaller slide is enlarged more when it is shown.
    const scale = Math.min(1, (slide?.height ?? 7.5) / 7.5)
    const least = Math.floor(scale * (['caption', 'footer', 'label'].includes(piece.kind) ? LEAST.aside : LEAST.text))
    const small = piece.lettering.find(({ text, size = least }) => size < least - 0.05 && text.trim().length > 1)
    return small && `${nameOf(piece)} is set in ${Number(small.size?.toFixed(1))} pt. Use ${least} pt or more.`
  }),
}
