import { figuresOf } from '../../text/numbers'
import { findMissingContext } from '../local/context-finder'
import { findErrors } from '../local/error-finder'
import { meanBacking } from '../local/errors/backing'
import { libraryOf } from '../local/library'
import { align } from '../local/passages'
import { place } from '../local/placement'
import type { DraftClaim } from './claims'
import type { Group } from './plan'
import type { NamedSource } from './read-sources'
import type { Heard } from './verdict'

export const NO_SOURCES: Heard = {
  findings: [],
  evidence: [],
  backing: 0,
  unchecked: 'There was no source to check it against.',
}

/** The passages that a claim rests on, and how much of it they hold. */
export function groundsOf(text: string, sources: NamedSource[]): Pick<Heard, 'evidence' | 'backing'> {
  const library = libraryOf(sources)
  const from = library.coreStart(text)
  const repeated = library.repeatedBy(text.slice(from)) ?? library.repeatedBy(text)
  if (repeated) return { evidence: [repeated.span], backing: 1 }
  const evidence = align(text, library.closest(text.slice(from), 10)).map(({ span }) => span)
  return { evidence, backing: evidence.length > 0 ? meanBacking(place(text, from, library)) : 0 }
}

/** Among several sources, a reader cannot tell where an uncited figure or quotation is from. */
function uncited(
  { text, isCited }: DraftClaim,
  { evidence: [span] }: Pick<Heard, 'evidence'>,
  sources: NamedSource[],
): Heard['findings'] {
  const name = sources.find(({ file }) => file === span?.file)?.name
  const isSpecific = /“.{20,}”/.test(text) || figuresOf(text).some(({ unit, spelled }) => unit !== 'year' && !spelled)
  if (isCited || sources.length < 2 || !span || !isSpecific || /according to/i.test(text)) return []
  return [
    {
      checker: 'B',
      kind: 'uncited',
      material: false,
      explanation: `This cites nothing. Its source seems to be ${name}.`,
      evidence: span,
      correction: null,
    },
  ]
}

export function hearLocally({ claims, sources, isCited }: Group): Heard[] {
  if (sources.length === 0) return claims.map(() => NO_SOURCES)
  const input = { claims: claims.map(({ text }) => ({ text, spans: [] })), sources }
  const findings = [...findErrors(input), ...findMissingContext(input)]
  return claims.map((claim, at) => {
    const grounds = groundsOf(claim.text, sources)
    const own = findings.filter((finding) => finding.claim === at)
    return { ...grounds, isCited, findings: [...own, ...(isCited ? [] : uncited(claim, grounds, sources))] }
  })
}
