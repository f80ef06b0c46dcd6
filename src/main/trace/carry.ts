import type { Step, TracedClaim } from '../../shared/api/trace'
import { type Deck, Slide } from '../../shared/slides'
import { quoted } from '../text/frames'
import { escapeMarkdown } from '../text/markdown'
import { clipped } from '../text/sentences'

// How an export takes its sources with it, for a reader who has no Winnow.

const QUOTED = 240

/** The far ends of a claim's ways back. */
function originsOf({ steps, spans, status }: TracedClaim): Step[] {
  const isEnd = ({ kind, span }: Step): boolean =>
    kind !== 'summary' && spans.some(({ file, start }) => file === span.file && start === span.start)
  return status === 'unsourced' ? [] : steps.filter(isEnd)
}

const cite = ({ label, isStale }: Step): string => `${label}${isStale ? ' (since changed)' : ''}`
const citeWithWords = (step: Step): string =>
  `${cite(step)}${step.text === '' ? '.' : `: ${quoted(clipped(step.text, QUOTED))}`}`

/** Each sourced sentence that cites nothing yet, or only a file name, gets a footnote with its passage. */
export function withFootnotes(markdown: string, claims: TracedClaim[]): string {
  const notes: string[] = []
  let [result, done] = ['', 0]
  for (const claim of claims) {
    const origins = originsOf(claim).filter(({ kind }) => kind === 'passage')
    const written = claim.range ? markdown.slice(claim.range.start, claim.range.end) : ''
    if (!claim.range || claim.range.start < done || origins.length === 0 || written.includes('[^')) continue
    const name = `source-${notes.length + 1}`
    notes.push(`[^${name}]: ${escapeMarkdown(origins.map(citeWithWords).join(' '))}`)
    result += `${markdown.slice(done, claim.range.start)}${written.replace(/ \(`[^\n]*`\)$/, '')}[^${name}]`
    done = claim.range.end
  }
  return `${[(result + markdown.slice(done)).trimEnd(), ...notes].join('\n\n')}\n`
}

/** Numbers the sources, quotes them in each slide's notes, and lists them on a slide at the end. */
export function withSources(deck: Deck, claims: TracedClaim[]): Deck {
  const listed = new Set<string>()
  const slides = deck.slides.map((slide, at) => {
    const origins = claims.filter((claim) => claim.slide === at + 1).flatMap(originsOf)
    for (const origin of origins) listed.add(cite(origin))
    const lines = new Set(
      origins.map((origin) => `[${[...listed].indexOf(cite(origin)) + 1}] ${citeWithWords(origin)}`),
    )
    return lines.size > 0 ? { ...slide, notes: [slide.notes, 'Sources:', ...lines].filter(Boolean).join('\n') } : slide
  })
  if (listed.size === 0) return deck
  const bullets = [...listed].map((source, at) => escapeMarkdown(`[${at + 1}] ${source}`))
  const notes = 'The notes of each slide quote the passages that it rests on, under these numbers.'
  return {
    ...deck,
    slides: [...slides, Slide.parse({ type: 'content', title: 'Sources', bullets, notes, appendix: true })],
  }
}
