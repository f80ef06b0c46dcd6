import type { Theme } from '../../../shared/corpus'
import type { Claim } from '../../../shared/span'
import { splitFrame } from '../../text/frames'
import { contentStems } from '../../text/words'
import type { Evidence } from '../roles'

/** Whether a sentence has two of a theme's leading terms, and a word of its name. */
export function usesTermsOf(claim: Claim, { name, terms }: Theme): boolean {
  // The "School" in a name is not about schools.
  const stems = new Set(contentStems(splitFrame(claim.text).core.replace(/(?<=\S )\p{Lu}\p{Ll}+/gu, '')))
  const shared = terms.slice(0, 12).filter(([stem]) => stems.has(stem)).length
  return shared >= 2 && contentStems(name).some((stem) => stems.has(stem))
}

/** An item that is mainly about something else speaks for a theme only in a sentence that plainly takes it up. */
export function speaksFor(claim: Claim, evidence: Pick<Evidence, 'theme'>, theme: Theme): boolean {
  return evidence.theme === theme.name || usesTermsOf(claim, theme)
}
