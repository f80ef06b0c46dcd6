import { BODY_WORDS } from '../../../../shared/deck-types'
import { eachSlide, type Rule } from '../rule'
import { wordCount } from '../words'

export const rule: Rule = {
  id: 'too-many-words',
  severity: 'warning',
  check: eachSlide(({ pieces, appendix }, { delivery }) => {
    const words = pieces.reduce((sum, { kind, text }) => sum + (kind === 'text' ? wordCount(text) : 0), 0)
    const most = BODY_WORDS[appendix ? 'standalone' : delivery]
    return (
      words > most &&
      `It has ${words} words below its headline, and a ${delivery} deck takes ${most}. Move some to the notes, or split the slide.`
    )
  }),
}
