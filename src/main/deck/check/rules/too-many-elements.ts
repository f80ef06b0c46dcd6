import { MOST_ELEMENTS } from '../../../../shared/deck-types'
import { eachSlide, type Rule } from '../rule'

export const rule: Rule = {
  id: 'too-many-elements',
  severity: 'warning',
  check: eachSlide(
    ({ elements, isFrame }) =>
      !isFrame &&
      elements > MOST_ELEMENTS &&
      `It has ${elements} things to take in, and ${MOST_ELEMENTS} is the most. Group some, or split the slide.`,
  ),
}
