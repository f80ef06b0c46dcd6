import { eachSlide, type Rule } from '../rule'

export const rule: Rule = {
  id: 'missing-notes',
  severity: 'warning',
  check: eachSlide(
    ({ notes, continues, appendix }, { notesRequired }) =>
      notesRequired &&
      !continues &&
      !appendix &&
      notes?.trim() === '' &&
      'It has no speaker notes. Add two or three sentences to say.',
  ),
}
