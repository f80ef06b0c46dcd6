import { type Problem, ProblemError } from '../../../shared/problem'
import { formatCount } from '../../../shared/wording'
import type { TaskContext } from '../../jobs/protocol'
import { claimsOf, type DraftClaim } from './claims'
import { openCorpus } from './corpus-items'
import { type NamedSource, readSources } from './read-sources'
import { readTally, type Settled } from './tally'

/** Claims that are checked against the same sources. */
export type Group = { claims: DraftClaim[]; sources: NamedSource[]; isCited: boolean }

export type Plan = {
  claims: DraftClaim[]
  groups: Group[]
  settled: Map<DraftClaim, Settled>
  /** The names that a claim cites and that the corpus does not have. */
  miscited: Map<DraftClaim, string[]>
  warnings: Problem[]
}

export type Against = { root: string; sources: string[]; corpus?: string; isDraft(path: string): boolean }

const LONGEST_DRAFT = 500_000

/** A claim that cites files is held to those; the others share every given file and what the corpus has nearest to them. */
export async function planCheck(
  text: string,
  { root, corpus: slug, ...against }: Against,
  context: TaskContext,
): Promise<Plan> {
  if (text.length > LONGEST_DRAFT)
    throw new ProblemError({
      code: 'input.too-large',
      cause: `This draft is longer than the limit of ${formatCount(LONGEST_DRAFT)} characters.`,
      next: 'Check it one chapter at a time.',
    })
  const plan: Plan = { claims: claimsOf(text), groups: [], settled: new Map(), miscited: new Map(), warnings: [] }
  const corpus = slug === undefined ? null : openCorpus({ root, slug }, context)
  const tally = slug === undefined ? null : readTally({ root, slug })
  const files = await readSources(root, against.sources, against.isDraft, (problem) => plan.warnings.push(problem))
  const find = (cited: string): NamedSource[] => {
    const name = cited.replace(/^.*[/\\]/, '')
    const given = files.filter((file) => file.name.toLowerCase() === name.toLowerCase())
    const item = given.length > 0 ? undefined : corpus?.named(name)
    return item ? [item] : given
  }

  const cited = new Map<string, Group>()
  const uncited: DraftClaim[] = []
  for (const claim of plan.claims) {
    const settled = tally?.settle(claim)
    if (settled) {
      plan.settled.set(claim, settled)
      continue
    }
    const names = claim.cites.length > 0 ? claim.cites : [...new Set(tally?.restsOn(claim))]
    const found = names.map(find)
    const missing = names.filter((_, at) => found[at]?.length === 0)
    if (corpus && missing.length > 0) plan.miscited.set(claim, missing)
    const sources = found.flat().filter(({ text }) => text !== '')
    const key = sources.map(({ file }) => file).join('\n')
    if (sources.length === 0) uncited.push(claim)
    else cited.set(key, { claims: [...(cited.get(key)?.claims ?? []), claim], sources, isCited: true })
  }
  const pool = [
    ...files,
    ...(tally ? [tally.source] : []),
    ...(corpus?.closest(uncited.map((claim) => claim.text)) ?? []),
  ]
  plan.groups = [...cited.values(), ...(uncited.length > 0 ? [{ claims: uncited, sources: pool, isCited: false }] : [])]
  return plan
}
