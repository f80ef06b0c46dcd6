import { eachSlide, type Rule } from '../rule'

export const rule: Rule = {
  id: 'missing-headline',
  severity: 'warning',
  check: eachSlide(({ title, layout, pieces }, { format }) => {
    if (title.trim() !== '' || layout === 'quote' || layout === 'full_bleed' || format === 'pdf') return false
    return pieces.some(({ kind, decorative }) => kind !== 'footer' && !decorative)
      ? 'It has no headline, so it cannot be found in an outline or by a screen reader.'
      : 'It is empty.'
  }),
}
