import { rearrangeOutline } from '../../shared/outline-edits'
import type { LinkedFile } from '../editor/linked-file'
import { toast } from '../ui/toasts'
import type { Arranging } from './thumbnails'
import type { Preview } from './use-preview'

const STARTERS: Record<string, string> = {
  Bullets: '### Body\n- [Placeholder point]\n  - [Placeholder detail]',
  Chart: '### Chart\n- Chart: column\n- Data: First 10, Second 20, Third 15',
  Table: '### Table\n| Item | Value |\n|---|---|\n| First | 10 |\n| Second | 20 |',
  Diagram: '### Diagram\n```mermaid\nflowchart LR\n    first[First step] --> second[Second step]\n```',
}

/** Adds, copies, moves and removes an outline's slides. `go` gets the place of the slide to show next. */
export function outlineArranging(
  link: LinkedFile,
  { good, text, isBroken }: Preview,
  index: number,
  go: (to: number) => void,
): Arranging | undefined {
  if (good?.kind !== 'outline' || isBroken) return
  const places = good.slides.flatMap(({ part, range }) => (part === 0 && range ? range : []))
  function change(to: number, edit: (slides: string[]) => string[]): void {
    // The places are those of the text that was last drawn.
    if (link.text !== text) return void toast({ text: 'The slides are still being drawn. Try again in a moment.' })
    link.replaceText(rearrangeOutline(text, places, edit))
    go(to)
  }
  const starter = (kind: string): string =>
    `## Slide 0: ${kind}\n\n- Title: [Placeholder headline]\n\n${STARTERS[kind]}`
  return {
    kinds: Object.keys(STARTERS).map((kind) => [kind, kind]),
    add: (kind) => change(index + 1, (slides) => slides.toSpliced(index + 1, 0, starter(kind))),
    copy: () => change(index + 1, (slides) => slides.toSpliced(index, 0, slides[index] ?? '')),
    move: (from, to) => change(to, (slides) => slides.toSpliced(from, 1).toSpliced(to, 0, slides[from] ?? '')),
    remove: () =>
      places.length > 1 && change(Math.min(index, places.length - 2), (slides) => slides.toSpliced(index, 1)),
  }
}
