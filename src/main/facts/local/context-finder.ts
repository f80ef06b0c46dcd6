import type { Finding } from '../../../shared/facts'
import { overlaps } from '../../text/spans'
import { coverage } from '../../text/words'
import type { CheckInput } from '../source'
import { exchanges } from './context/exchanges'
import { lostLimits } from './context/limits'
import { retellings } from './context/retelling'
import { type Fault, toFindings } from './fault'
import { type Library, libraryOf } from './library'
import { keysOf, type Passage } from './passages'
import { termsOf } from './terms'

function goesOnToQualify(passage: Passage, library: Library, wholeText: Set<string>): Fault[] {
  const next = library.around(passage, 1).find(({ at }) => at > passage.at)
  if (!next || !/^(?:however|but|yet|that said)\b/i.test(next.text) || coverage(next.stems, wholeText) >= 0.6) return []
  const explanation = 'The source goes on to qualify this, and that is left out.'
  return [{ kind: 'context', doubt: 0.35, passage: next, explanation, correction: null }]
}

/** Checker B goes from the source to the claims: it lays each passage beside its retelling, and sees what survived. */
export function findMissingContext({ claims, sources }: CheckInput): Finding[] {
  const library = libraryOf(sources)
  const wholeText = keysOf(claims.map(({ text }) => text).join(' '))
  return claims.flatMap(({ text: claim, spans }, at) => {
    const from = library.coreStart(claim)
    const repeated = library.repeatedBy(claim.slice(from)) ?? library.repeatedBy(claim)
    if (repeated) return toFindings('B', at, goesOnToQualify(repeated, library, wholeText))
    const isCited = ({ span }: Passage): boolean => spans.some((own) => own.file === span.file && overlaps(own, span))
    const closest = library.closest(claim.slice(from), 6).sort((a, b) => Number(isCited(b)) - Number(isCited(a)))
    const faults = retellings(claim, termsOf(claim, from).slice(0, 150), closest, library).flatMap((retelling) => [
      ...exchanges(retelling, library),
      ...lostLimits(retelling),
      ...goesOnToQualify(retelling.passage, library, wholeText),
    ])
    return toFindings('B', at, faults)
  })
}
