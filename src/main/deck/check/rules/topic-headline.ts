import { quoted } from '../../../text/frames'
import { clipped } from '../../../text/sentences'
import { statesFinding } from '../headlines'
import { eachSlide, type Rule } from '../rule'

export const rule: Rule = {
  id: 'topic-headline',
  severity: 'warning',
  check: eachSlide(
    ({ title, isFrame, appendix, continues }) =>
      !isFrame &&
      !appendix &&
      !continues &&
      title.trim() !== '' &&
      !statesFinding(title) &&
      `${quoted(clipped(title, 60))} names a topic. Say what the slide shows about it.`,
  ),
}
