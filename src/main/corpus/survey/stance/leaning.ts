import type { ReadSentence } from '../documents'
import type { Question } from './question'

/** The weight of what a document says for something, and against it. An outright statement weighs 1. */
export type Tally = { pro: number; con: number }
/** Towards "this proposal", whatever it is, and towards the thing that the user's question names. */
export type Leaning = { proposal: Tally; thing: Tally }

// See signs.ts for the letters.
const THE_PROPOSAL = '(?:[Dd][.E]{0,3}P|[Dt](?![.GH]))'
const RULES: [weight: number, pattern: RegExp][] = [
  // I oppose; my objection; we recommend against
  [-1, /I[WM]{0,2}(?:O|NS)|Y\.?O|^O(?:[Dd]|$)|^D\.{0,2}BO|WMO/],
  // Withdraw this rule; the plan must not be adopted
  [
    -1,
    new RegExp(`(?:^|,|M[^CN]{0,5})(?:[RO]|NA+)(?:d?${THE_PROPOSAL}|E|P)|${THE_PROPOSAL}[^C,]{0,4}M(?:NB?A|B?[RO])`),
  ],
  // I support this rule; the Chamber supports the creation of
  [1, new RegExp(`(?:(?<!C)IW?|Y|^|^[^MC]*z)S(?:${THE_PROPOSAL}|\\.{1,2}P|d?\\.{0,2}E|[Dd]R)(?!.?O)|^IS$`)],
  // Please adopt this rule; the plan should be approved
  [1, new RegExp(`(?:^|M[.d]{0,2})A+(?:${THE_PROPOSAL}|(?<=^MA)\\.P)(?![^C,]{0,3}[WB])|[Dd]\\.{0,3}P\\.?MB?A`)],
  // This rule would undermine; terrible idea
  [-0.7, /^[^U]*?(?:[Dd]\.{0,2}P[.P]{0,2}|(?:^|[,C])D)W?B?\.?H|^\.?H+P?$/],
  // This plan is overdue; great idea
  [0.7, /^[^UO]*?(?:[Dd]\.{0,2}P\.?|(?:^|[,C])D[W.]?)B(?:G|\.G(?!\.))|^G+P$/],
  // It would harm; please do not
  [-0.5, /^[^UN]*WB?H|^MN[.A](?![^C,]*[OR])/],
  // I am concerned: too little to count as against, and enough to put support in doubt
  [-0.45, /IB?X/],
  // A directory would be helpful
  [0.5, /^[^UNHt]*WBG(?!C)[^HN]*$/],
]
const DOCKET = /\b[A-Z]{2,}[-– ](?:[A-Z]+-)*(\d{4})[-–](\d{4})\b/
const ANY_SIDE = /[OSHGRANX]/
const SIDE_ON_THING = /M|^[KRA]|^N[KRA]|[Iz][WN]?[OS]/

function add(tally: Tally, weight: number): void {
  if (weight > 0) tally.pro += weight
  else tally.con -= weight
}

function signsOf({ words }: ReadSentence, thing: string[], stems: string[]): string {
  let signs = ''
  let before = ''
  for (const word of words) {
    if (!word) signs += ','
    else if (word.text === 'for' && (before === 'am' || before === 'all')) signs += 'S'
    else if (word.text.startsWith('cut') && word.sign === 'R' && /[Dd]$/.test(signs)) signs += 'P'
    else signs += thing.length > 0 && word.sign === '.' && thing.includes(stems[word.stem] ?? '') ? 'T' : word.sign
    before = word?.text ?? ''
  }
  return signs
}

/** "Should not be banned" turns twice, and so is in favour. */
function towardsThing(signs: string): number {
  const turned = (clause: string, turns: RegExp): number => ((clause.match(turns)?.length ?? 0) % 2 === 0 ? 1 : -1)
  const clauses = signs.split(/[C,]/).filter((clause) => clause.includes('T'))
  for (const clause of clauses) {
    // What follows the thing and its own verb is the reason, whose negations are not about the thing.
    const claim = /^.*?T[T.]{0,4}?T*(?:[MBN]+[AKRT]*)?(?![T.]{0,2}[TM])/.exec(clause)?.[0] ?? clause
    if (SIDE_ON_THING.test(claim)) return turned(claim, /[NOR]/g)
  }
  const verdict = clauses.map((clause) => /^[Dd]?R?[Dd]?\.?T+W?N?B?N?\.?[HG]/.exec(clause)?.[0]).find(Boolean)
  return verdict ? 0.5 * turned(verdict, /[NRH]/g) : 0
}

function namesThing({ words }: ReadSentence, thing: string[], stems: string[]): boolean {
  const used = thing.filter((stem) => words.some((word) => word && stems[word.stem] === stem))
  return used.length > 0 && used.length * 2 >= thing.length && used.at(-1) === thing.at(-1)
}

function namesOtherDocket(sentence: string, id: string): boolean {
  const [named, own] = [DOCKET.exec(sentence), DOCKET.exec(id)]
  return named !== null && own !== null && named.slice(1).join() !== own.slice(1).join()
}

export function leaningOf(sentences: ReadSentence[], question: Question | null, stems: string[], id = ''): Leaning {
  const leaning = { proposal: { pro: 0, con: 0 }, thing: { pro: 0, con: 0 } }
  const thing = question?.thing ?? []
  for (const sentence of sentences) {
    const mayTakeSide =
      thing.length > 0 ||
      sentence.words.some((word) => word && word.sign !== '.' && (word.text === 'for' || ANY_SIDE.test(word.sign)))
    if (!mayTakeSide || sentence.text.endsWith('?')) continue
    const signs = signsOf(sentence, thing, stems)
    if (signs.includes('T') && namesThing(sentence, thing, stems)) add(leaning.thing, towardsThing(signs))
    const plain = thing.length > 0 ? signs.replaceAll('T', '.') : signs
    if (!ANY_SIDE.test(plain)) continue
    let [pro, con] = [0, 0]
    for (const [weight, pattern] of RULES)
      if (pattern.test(plain)) [pro, con] = [Math.max(pro, weight), Math.max(con, -weight)]
    // Praise that names another docket was written for another proposal, and pasted here.
    if (pro >= 1 && namesOtherDocket(sentence.text, id)) return { ...leaning, proposal: { pro: 0, con: 0 } }
    // Within one sentence, a mere hint does not stand against an outright statement.
    if (pro >= con) leaning.proposal.pro += pro
    if (con >= pro) leaning.proposal.con += con
  }
  return leaning
}
