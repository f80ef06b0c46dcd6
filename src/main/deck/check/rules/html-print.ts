import { atEndOf } from '../read/html-tree'
import type { Rule } from '../rule'

const STYLE = `<style>
@page { size: landscape; margin: 0 }
@media print {
  .slide { display: block !important; position: relative !important; opacity: 1 !important; break-inside: avoid; break-after: page }
  .slide:last-of-type { break-after: auto }
  .speaker-notes { display: none !important }
}
</style>
`

export const rule: Rule = {
  id: 'html-print',
  severity: 'warning',
  check: ({ html }) =>
    html && html.sections.length > 0 && !/break-(?:after|before)\s*:\s*(?:page|always)/.test(html.css)
      ? [
          {
            slide: null,
            message: 'It does not print one slide to a page.',
            mend: { edits: [atEndOf(html.text, 'head', STYLE)], did: 'Added print styles, for one slide to a page.' },
          },
        ]
      : [],
}
