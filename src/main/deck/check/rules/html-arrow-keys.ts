import { atEndOf } from '../read/html-tree'
import type { Rule } from '../rule'

const SCRIPT = `<script>
addEventListener('keydown', (event) => {
  const step = { ArrowRight: 1, ArrowDown: 1, PageDown: 1, ArrowLeft: -1, ArrowUp: -1, PageUp: -1 }[event.key]
  if (!step) return
  const slides = [...document.querySelectorAll('.slide')]
  const distance = (slide) => Math.abs(slide.getBoundingClientRect().top)
  const now = slides.reduce((best, slide, at) => (distance(slide) < distance(slides[best]) ? at : best), 0)
  event.preventDefault()
  slides[now + step]?.scrollIntoView()
})
</script>
`
/** Slides that a style hides are shown by some means of the page's own, which scrolling would not work. */
const STACKED = /\.slide\s*\{[^}]*(?:display\s*:\s*none|position\s*:\s*(?:absolute|fixed)|opacity\s*:\s*0\b(?!\.))/

export const rule: Rule = {
  id: 'html-arrow-keys',
  severity: 'warning',
  check({ html }) {
    if (
      !html ||
      html.sections.length < 2 ||
      (/key(?:down|up)/.test(html.scripts) && /Arrow|\b3[79]\b/.test(html.scripts))
    )
      return []
    const mend = STACKED.test(html.css)
      ? undefined
      : { edits: [atEndOf(html.text, 'body', SCRIPT)], did: 'Added arrow-key navigation.' }
    return [{ slide: null, message: 'The arrow keys do not move between slides.', mend }]
  },
}
