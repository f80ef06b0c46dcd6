import type { TracedClaim } from '../../shared/api/trace'
import { itemNameOf, spanFile } from '../corpus/files/items'
import { claimsOf, type DraftClaim } from '../facts/draft/claims'
import { findErrors } from '../facts/local/error-finder'
import { align, passagesOf } from '../facts/local/passages'
import { splitFrame } from '../text/frames'
import { contentStems, coverage, wordsOf } from '../text/words'
import { follow, missingFigure, type TraceWithin, unsourced, withStaleCounts } from './follow'
import { corporaOf, type Known, knownFor } from './known'
import type { Records } from './records'

/** The share of a sentence's words that its origin must hold. A citation vouches for a freer rewording. */
const REWORDED = { plain: 0.6, cited: 0.25 }

const stemsOf = (text: string): Set<string> => new Set(contentStems(splitFrame(text).core))

function bestOf(records: Records, sentence: DraftClaim, candidates: Known[]): Known | undefined {
  const [stems, words] = [stemsOf(sentence.text), wordsOf(sentence.text).join(' ')]
  let best: { known: Known; fit: number } | undefined
  for (const known of candidates) {
    const theirs = records.once(`stems/${known.text}`, () => stemsOf(known.text))
    const isCited = known.spans.some(({ file }) => sentence.cites.includes(itemNameOf(file) ?? ''))
    const [held, kept] = [coverage(stems, theirs), coverage(theirs, stems)]
    const isSame = kept === held && wordsOf(known.text).join(' ') === words
    const isLike =
      (held >= REWORDED[isCited ? 'cited' : 'plain'] || kept >= 0.75) &&
      held * stems.size >= Math.min(3, theirs.size) &&
      (isCited || sentence.cites.length === 0)
    if (!isSame && !isLike) continue
    const fit =
      (isSame ? 4 : held + kept) +
      (missingFigure(sentence.text, known.text) ? 0 : 0.5) +
      (known.about === sentence.heading ? 0.2 : 0)
    if (fit > (best?.fit ?? 0)) best = { known, fit }
  }
  return best?.known
}

/** A sentence of the user's own that cites an item is looked for in that item. */
function inCitedItems(records: Records, file: string, sentence: DraftClaim): Known[] {
  const files = corporaOf(records, file).flatMap((slug) =>
    sentence.cites.flatMap((name) => {
      const item = records.items(slug).get(name)
      return item ? spanFile(records.root, records.paths(slug), item) : []
    }),
  )
  const passages = align(
    sentence.text,
    passagesOf(files.map((each) => ({ file: each, text: records.text(each) ?? '' }))),
  )
  return passages.length > 0
    ? [{ text: passages.map(({ text }) => text).join(' '), spans: passages.map(({ span }) => span) }]
    : []
}

function isReversed(text: string, known: Known): boolean {
  if (known.text.includes(text)) return false
  const findings = findErrors({ claims: [{ text, spans: [] }], sources: [{ file: '', text: known.text }] })
  return findings.some(({ kind, material }) => material && (kind === 'negation' || kind === 'direction'))
}

function traceSentence(records: Records, file: string, sentence: DraftClaim, within: TraceWithin): TracedClaim {
  const { text } = sentence
  const shelves = [
    ...knownFor(records, file),
    () => (sentence.cites.length > 0 ? inCitedItems(records, file, sentence) : []),
  ]
  let reason = 'No source is known for this. A fact check may find one.'
  for (const shelf of shelves) {
    const known = bestOf(records, sentence, shelf())
    if (!known) continue
    const { claim, backing } = follow(records, { text, spans: known.spans }, known.about ?? sentence.heading, within)
    const isCount = claim.steps.every(({ kind }) => kind === 'counts')
    const changed = missingFigure(text, isCount ? known.text : `${known.text}; ${backing}`)
    if (changed || isReversed(text, known)) {
      reason = `${changed ? `${changed.text} is not in its source` : 'This turns its source around'}, which says: “${known.text}”`
      continue
    }
    const recounted =
      isCount &&
      claim.status === 'sourced' &&
      file !== `corpus/${corporaOf(records, file)[0]}/corpus-report.md` &&
      missingFigure(text, backing)
    return recounted ? withStaleCounts(claim, recounted) : claim
  }
  return unsourced(text, reason)
}

/** Each sentence of a report or a draft. `file` is its path in the workspace. */
export function traceMarkdown(records: Records, file: string, markdown: string, seen: string[] = []): TracedClaim[] {
  const within = traceWithin(records, [...seen, file])
  return claimsOf(markdown).map((sentence) => ({
    ...traceSentence(records, file, sentence, within),
    range: { start: sentence.start, end: sentence.end },
  }))
}

/** `seen` ends a circle of memos that cite each other. */
export function traceWithin(records: Records, seen: string[] = []): TraceWithin {
  return (file) =>
    seen.includes(file)
      ? []
      : records.once(`trace/${file}`, () => traceMarkdown(records, file, records.text(file) ?? '', seen))
}
