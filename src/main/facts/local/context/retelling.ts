import type { Library } from '../library'
import { likeness } from '../likeness'
import { type Passage, termsIn } from '../passages'
import type { Term } from '../terms'

/** Terms of the passage that the claim has left out, and what it has in their place. */
export type Gap = { dropped: Term[]; brought: Term[]; anchors: number }

/** A passage laid beside the claim that retells it. */
export type Retelling = {
  claim: string
  said: Term[]
  passage: Passage
  terms: Term[]
  /** For each term of the passage that the claim keeps, the claim's term. */
  kept: Map<Term, Term>
  gaps: Gap[]
  /** The terms of the sentences around it, and of the others that the claim draws on. */
  nearby: Term[]
}

/** The longest run of terms that the two share in order, with a premium on neighbours that stay neighbours. */
function inOrder(terms: Term[], said: Term[]): Map<Term, Term> {
  type Step = { own: number; other: number; score: number; before?: Step }
  const steps: Step[] = []
  for (const [own, term] of terms.entries())
    for (const [other, word] of said.entries()) {
      const worth = likeness(word, term)
      if (worth === 0 || steps.length > 2000) continue
      const step: Step = { own, other, score: worth }
      for (const before of steps) {
        if (before.own >= own || before.other >= other) continue
        const score = before.score + worth + 1 / (own - before.own + other - before.other)
        if (score > step.score) Object.assign(step, { score, before })
      }
      steps.push(step)
    }
  const pairs: [Term, Term][] = []
  for (let step = steps.toSorted((a, b) => b.score - a.score)[0]; step; step = step.before)
    pairs.unshift([terms[step.own] as Term, said[step.other] as Term])
  return new Map(pairs)
}

function gapsOf(terms: Term[], said: Term[], kept: Map<Term, Term>): Gap[] {
  const ends = [...kept].map(([term, word]) => [terms.indexOf(term), said.indexOf(word)])
  let [from, saidFrom] = [0, 0]
  return [...ends, [terms.length, said.length]].map(([to = 0, saidTo = 0], at) => {
    const gap = {
      dropped: terms.slice(from, to),
      brought: said.slice(saidFrom, saidTo),
      anchors: at === 0 || at === ends.length ? 1 : 2,
    }
    ;[from, saidFrom] = [to + 1, saidTo + 1]
    return gap
  })
}

/** The one or two passages that a claim retells, if it follows any closely enough to tell what it lost. */
export function retellings(claim: string, said: Term[], closest: Passage[], library: Library): Retelling[] {
  const laid = closest
    .map((passage) => ({ passage, terms: termsIn(passage), kept: inOrder(termsIn(passage), said) }))
    .sort((a, b) => b.kept.size - a.kept.size || a.terms.length - b.terms.length)
  const told = new Set<Term>()
  const chosen = laid.filter(({ kept, terms }) => {
    const fresh = [...kept.values()].filter((word) => !told.has(word))
    if (fresh.length < Math.min(3, Math.max(2, Math.min(said.length, terms.length) - 1))) return false
    for (const word of fresh) told.add(word)
    return true
  })
  const equals = laid.filter(({ kept }) => kept.size >= (laid[0]?.kept.size ?? 0))
  const nearby = [...chosen, ...equals].flatMap(({ passage }) => library.around(passage, 2)).flatMap(termsIn)
  return chosen.map((each) => ({ ...each, claim, said, nearby, gaps: gapsOf(each.terms, said, each.kept) }))
}
