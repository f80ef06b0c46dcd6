import { classesOf, intoStartTag, isHidden, within } from '../read/html-tree'
import type { Fault, Rule } from '../rule'

const HIDDEN_BY_STYLE =
  /(?:^|[,}])\s*(?:\.slide\s*>?\s*)?(?:aside|(?:aside)?\.speaker-notes)\s*(?:,[^{}]*)?\{[^}]*(?:display\s*:\s*none|visibility\s*:\s*hidden)/
const SHOWN_BY_STYLE = /(?:^|[,}])\s*(?:aside|(?:aside)?\.speaker-notes)\s*(?:,[^{}]*)?\{[^}]*display\s*:/

export const rule: Rule = {
  id: 'html-notes-hidden',
  severity: 'warning',
  check({ html }) {
    const onScreen = html?.css.replace(/@media\s+print[^{]*\{(?:[^{}]*\{[^{}]*\})*\s*\}/g, '') ?? ''
    if (!html || HIDDEN_BY_STYLE.test(onScreen)) return []
    const overruled = SHOWN_BY_STYLE.test(onScreen)
    return html.sections.flatMap((section, at) =>
      within(section)
        .filter(
          (node) =>
            classesOf(node).includes('speaker-notes') &&
            (!isHidden(node) || (overruled && !/none/.test(String(node.properties.style)))),
        )
        .map(
          (node): Fault => ({
            slide: at + 1,
            message: 'Its speaker notes can be seen on the slide.',
            mend:
              overruled && node.properties.style
                ? undefined
                : {
                    edits: [intoStartTag(node, overruled ? ' style="display:none"' : ' hidden')],
                    did: 'Hid the speaker notes.',
                  },
          }),
        ),
    )
  },
}
