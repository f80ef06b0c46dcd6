import type { Claim } from '../../../shared/span'
import { PROPOSAL, quantitiesOf, sourcesOf } from '../../corpus/survey/evidence'
import { type ProseSentence, proseOf } from '../../corpus/survey/prose'
import { quoted } from '../../text/frames'
import { isStatement } from '../../text/grammar'
import { clipped } from '../../text/sentences'
import { overlaps, spanAt } from '../../text/spans'
import { contentStems, coverage } from '../../text/words'
import type { SummaryDraft, SummaryInput } from '../roles'
import { isMethod, leansBack, quotability } from './quotable'
import { type Lead, retell, withoutConnective } from './retell'

type Candidate = ProseSentence & { at: number; stems: Set<string>; base: number; leansBack: boolean }

const MAX_WORDS = 115
const SHORTLIST = 80
export const ARGUES =
  /\b(?:would|will|should|must|undermines?|threatens?|risks?|fails?|cannot|harms?|needs?|because)\b/i
export const FINDS =
  /\b(?:find|finds|found|show|shows|results?|estimates?|increases?|reduces?|raises?|declines?|leads? to|suggests?|lowers?|improves?|higher|lower|likely)\b/i
export const COMPLAINS =
  /\b(?:errors?|fail(?:s|ed|ing)?|crash(?:es|ed)?|hangs?|slows?|broken|breaks|wrong|incorrect|cannot|can['’]t|unable|(?:does|do|is)(?: not|n['’]t)|never|instead of|would be (?:great|useful|nice|helpful)|wants? to be able)\b/i
const QUALIFIES = /^(?:however|but|yet|that said|nevertheless|even so)\b/i
const ASSUMES =
  /\b(?:obviously|clearly(?=,)|everyone knows|we all know|of course|inevitabl[ey]|undoubtedly|no doubt|surely|assuming|we assume)\b/i

function candidatesOf({ source, within, question, themeTerms }: SummaryInput): Candidate[] {
  const prose = proseOf(source.text).filter((sentence) => !within || within.some((range) => overlaps(range, sentence)))
  const stems = prose.map(({ text }) => new Set(contentStems(text)))
  const uses = new Map<string, number>()
  for (const own of stems) for (const stem of own) uses.set(stem, (uses.get(stem) ?? 0) + 1)
  const theme = new Map(themeTerms)
  const asked = new Set(contentStems(question ?? ''))
  const centralities = stems.map(
    (own) => [...own].reduce((sum, stem) => sum + Math.log(uses.get(stem) ?? 1), 0) / Math.sqrt(own.size + 4),
  )
  const mostCentral = centralities.reduce((a, b) => Math.max(a, b), 1e-9)
  return prose
    .map((sentence, at) => {
      const own = stems[at] ?? new Set<string>()
      const onTheme = Math.min(1.2, 1.5 * [...own].reduce((sum, stem) => sum + (theme.get(stem) ?? 0), 0))
      const base =
        (1.5 * (centralities[at] ?? 0)) / mostCentral + onTheme + coverage(asked, own) + quotability(sentence.text)
      return { ...sentence, at, stems: own, base, leansBack: leansBack(withoutConnective(sentence.text)) }
    })
    .sort((a, b) => b.base - a.base)
    .slice(0, SHORTLIST)
    .map((candidate) => ({
      ...candidate,
      base: candidate.base - (isStatement(candidate.text) || /^please/i.test(candidate.text) ? 0 : 2),
    }))
}

const evidenceIn = ({ text }: Candidate): number =>
  Math.min(2, quantitiesOf(text).length) * 1.2 + Math.min(1, sourcesOf(text).length)
const asks = ({ text }: Candidate): boolean => text.search(PROPOSAL) >= 0 || /^please\b/i.test(text)

/** Picks the sentence that states its point, its best evidence, its request, and whatever qualifies those. */
function choose(candidates: Candidate[], genre: SummaryInput['genre']): Candidate[] {
  const isPaper = genre === 'paper'
  const states = genre === 'issue' ? COMPLAINS : ARGUES
  const chosen: Candidate[] = []
  const take = (merit: (candidate: Candidate) => number, floor: number): void => {
    const room = MAX_WORDS - chosen.reduce((sum, { words }) => sum + words.length, 0)
    const scored = candidates
      .filter((each) => !chosen.includes(each) && (chosen.length === 0 || each.words.length <= room))
      .map((each) => {
        const stranded = each.leansBack && !chosen.some(({ at }) => at === each.at - 1)
        const repeats = Math.max(0, ...chosen.map(({ stems }) => coverage(each.stems, stems)))
        return { each, score: each.base + merit(each) - (stranded ? 5 : 0) - 3 * Math.max(0, repeats - 0.3) }
      })
    const best = scored.sort((a, b) => b.score - a.score || a.each.at - b.each.at)[0]
    if (best && best.score >= floor) chosen.push(best.each)
  }
  take(
    (each) => (isPaper ? 3 : 1.5) / (1 + each.at) + (!isPaper && states.test(each.text) ? 1 : 0) - (asks(each) ? 1 : 0),
    Number.NEGATIVE_INFINITY,
  )
  const finds = ({ text }: Candidate): boolean => FINDS.test(text) && !isMethod(text)
  take((each) => evidenceIn(each) + (isPaper && finds(each) ? 2 : 0), 0)
  take((each) => (QUALIFIES.test(each.text) && chosen.some(({ at }) => at === each.at - 1) ? 6 : -99), 0)
  take((each) => evidenceIn(each) * 0.7 + (isPaper ? (finds(each) ? 1.5 : 0) : states.test(each.text) ? 0.8 : 0), 0.5)
  if (!isPaper && chosen.length < 4) take((each) => (asks(each) ? 2 : -99), 1)
  return chosen.sort((a, b) => a.at - b.at)
}

function leadFor(candidate: Candidate, before: Candidate | undefined, { genre }: SummaryInput, used: string): Lead {
  const argues = genre === 'comment' && ARGUES.test(candidate.text)
  if (!before)
    return {
      subject: `The ${genre}`,
      verb: argues ? 'argues' : genre === 'issue' ? 'reports' : 'says',
      quoting: 'says',
    }
  if (QUALIFIES.test(candidate.text) && before.at === candidate.at - 1)
    return { subject: 'However, it', verb: 'adds', quoting: 'adds' }
  const verbs =
    quantitiesOf(candidate.text).length > 0 && !argues
      ? ['reports', 'notes', 'adds']
      : argues
        ? ['adds', 'also argues', 'contends']
        : ['adds', 'also says', 'notes']
  const fresh = (options: string[]): string => options.find((verb) => !used.includes(` ${verb}`)) ?? 'adds'
  return { subject: 'It', verb: fresh(verbs), quoting: fresh(['adds', 'goes on', 'also says']) }
}

export function summarize(input: SummaryInput): SummaryDraft {
  const { source, genre } = input
  const candidates = candidatesOf(input)
  const cite = (text: string, sentence: ProseSentence): Claim => ({
    text,
    spans: [spanAt(source.file, source.text, sentence)],
  })
  let leads = ''
  const sentences = choose(candidates, genre).map((candidate, position, chosen) => {
    const text = retell(
      clipped(candidate.text, 600),
      leadFor(candidate, chosen[position - 1], input, leads),
      source.text,
      genre === 'paper',
    )
    const [opening = ''] = /^It \p{Ll}+s /u.exec(text) ?? []
    const varied =
      opening !== '' && leads.includes(opening) && !leads.includes(opening.replace('It', 'It also'))
        ? text.replace('It', 'It also')
        : text
    leads += `${varied.slice(0, 24)}\n`
    return cite(varied, candidate)
  })
  const assumed = candidates.find(
    (each) => ASSUMES.test(each.text) && evidenceIn(each) === 0 && each.base > 0 && !each.leansBack,
  )
  return {
    sentences,
    assumption: assumed ? cite(`It takes this for granted: ${quoted(clipped(assumed.text, 300))}`, assumed) : null,
    droppedQuotes: 0,
  }
}
