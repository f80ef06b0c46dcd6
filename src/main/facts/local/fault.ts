import type { Finding } from '../../../shared/facts'
import type { Passage } from './passages'

export type Fault = Pick<Finding, 'kind' | 'explanation' | 'correction'> & { doubt: number; passage?: Passage }

/** The one threshold: from here up a finding holds its claim. Below it, down to `NOTED`, it is a note. */
export const MATERIAL = 0.5
const NOTED = 0.35

export function toFindings(checker: Finding['checker'], claim: number, faults: Fault[]): Finding[] {
  return faults
    .filter(({ doubt }) => doubt >= NOTED)
    .sort((a, b) => b.doubt - a.doubt)
    .filter((fault, at, all) => all.findIndex(({ explanation }) => explanation === fault.explanation) === at)
    .map(({ passage, doubt, ...fault }) => ({
      checker,
      claim,
      material: doubt >= MATERIAL,
      evidence: passage?.span ?? null,
      doubt: Math.round(Math.min(1, doubt) * 100) / 100,
      ...fault,
    }))
}
