import type { Finding } from '../../../shared/facts'
import type { CheckInput } from '../source'
import { changedWords, misquotations, unsupported } from './errors/backing'
import { wrongFigures } from './errors/figures'
import { wrongNames } from './errors/names'
import { swappedRoles } from './errors/roles'
import { overstatements, reversedWords, wrongNegations } from './errors/sense'
import { type Fault, MATERIAL, toFindings } from './fault'
import { type Library, libraryOf } from './library'
import { place } from './placement'

const EXACT = [wrongFigures, wrongNames, swappedRoles, wrongNegations, reversedWords, overstatements]

export function faultsOf(claim: string, library: Library): Fault[] {
  const from = library.coreStart(claim)
  if (library.repeatedBy(claim.slice(from)) || library.repeatedBy(claim)) return []
  const placed = place(claim, from, library)
  const missing = unsupported(placed)
  // Where the source is silent on the whole claim, each of its names and figures is missing too, and that is no news.
  if (missing.some(({ passage }) => !passage)) return missing
  const exact = EXACT.flatMap((find) => find(placed))
  if (exact.some(({ doubt }) => doubt >= MATERIAL)) return exact
  return [...exact, ...missing, ...changedWords(placed), ...misquotations(placed)]
}

/** Checker A goes from each claim to the passages that it rests on, and looks for what is wrong or is not there. */
export function findErrors({ claims, sources }: CheckInput): Finding[] {
  const library = libraryOf(sources)
  return claims.flatMap(({ text }, at) => toFindings('A', at, faultsOf(text, library)))
}
