import type { Range } from './span'

const NUMBER = /^(##[ \t]+(?:Slide|スライド)[ \t]*)[\d０-９]+/i

/** `change` gets the text of each slide, and gives the slides as they should be. They are then numbered afresh. */
export function rearrangeOutline(text: string, places: Range[], change: (slides: string[]) => string[]): string {
  // A slide that only a `---` line starts would join its new neighbour.
  const slides = places
    .map(({ start, end }) => text.slice(start, end))
    .map((slide) => (/^##\s/.test(slide) ? slide : `## Slide 0:\n${slide}`))
  const between = places.slice(1).map(({ start }, at) => text.slice(places[at]?.end, start))
  const changed = change(slides).map((slide, at) => slide.replace(NUMBER, (_, lead: string) => `${lead}${at + 1}`))
  const body = changed.map((slide, at) => (at === 0 ? slide : (between[at - 1] ?? '\n\n---\n\n') + slide)).join('')
  // Comments between slides outlive a slide that is removed.
  const spare = between.slice(changed.length - 1).filter((gap) => gap.includes('<!--'))
  return text.slice(0, places[0]?.start) + body + spare.join('') + text.slice(places.at(-1)?.end)
}
