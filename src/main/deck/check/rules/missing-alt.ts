import { eachPiece, nameOf, type Rule } from '../rule'

const FILE_NAME = /^(?:\S+\.(?:png|jpe?g|svg|gif|emf|wmf|tiff?)|(?:image|picture|figure|chart|graphic) ?\d*)$/i

export const rule: Rule = {
  id: 'missing-alt',
  severity: 'warning',
  check: eachPiece((piece) => {
    const alt = piece.alt?.trim() ?? ''
    const needsOne = (piece.kind === 'picture' || piece.kind === 'chart') && !piece.decorative && !piece.missing
    return (
      needsOne &&
      (alt === '' || FILE_NAME.test(alt)) &&
      `${nameOf(piece)} has no alt text. Say what it shows, or mark it as decorative.`
    )
  }),
}
