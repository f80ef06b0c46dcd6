import { bearsOut } from './amounts'
import { relativesOf } from './lexicon'
import type { Term } from './terms'

/** How well a term of the source stands for a term of the claim: 1 for the same, less for a word of like meaning. */
export function likeness(said: Term, source: Term): number {
  if (said.amount || source.amount) return said.amount && source.amount && bearsOut(source.amount, said.amount) ? 1 : 0
  if (said.key === source.key) return 1
  if (said.isName && source.isName) return 0
  return relativesOf(said.word).alike.has(source.key) ? 0.7 : 0
}

export function areOpposed(said: Term, source: Term): boolean {
  if (said.amount || source.amount || said.isName || source.isName) return false
  return relativesOf(said.word).opposite.has(source.key)
}

/** Whether two words have a relative in common, as "bracket" and "range" have. It is weaker than `likeness`. */
export function areAkin(said: Term, source: Term): boolean {
  if (said.amount || source.amount || areOpposed(said, source)) return false
  const { alike } = relativesOf(source.word)
  return [...relativesOf(said.word).alike].some((key) => alike.has(key))
}

/** Words that deny without "not", so that "lacks data" can restate "has no data". */
const DENIES =
  /^(?:lack|fail|absen|un(?!d|i[otqfv]|t|l)\w{4}|omit|ignor|exclud|oppos|reject|refus|den(?:y|ie)|against|little|few|impossible|in(?:suff|adeq|abil|effec|elig|corr|comp|acc)|avoid|prevent|eliminat|free|stop|ban|barred|prohibit|declin|miss|dis(?:agree|miss|pute|like)|doubt|zero|remov|los[est]|limit|struggl|difficult|hard|bypass|skip)/

export function denies(term: Term): boolean {
  return (
    DENIES.test(term.word) ||
    /\w{3}(?<!the|regard)less$/.test(term.word) ||
    term.lead.some((word) => /^(?:instead|rather|yet|only|unless|until)$/.test(word))
  )
}

/** Words that leave room for doubt without "may" or "might". */
const DOUBTS =
  /\b(?:may|might|could|can|possibl\w+|perhaps|probabl\w+|likel\w+|potential\w*|risks?|fears?|worr\w+|concern\w*|expect\w*|estimat\w+|forecast\w*|project\w*|suggest\w*|seem\w*|appear\w*|tend\w*|plan\w*|aim\w*|seek\w*|intend\w*|hop\w+|believ\w+|think\w*|alleg\w+|reported\w*|apparent\w*|suspect\w*|accus\w+|propos\w+|consider\w*|whether|if|chance|threat\w*|anticipat\w+|guidance|outlook|possible|uncertain|able)\b/gi

export function countDoubts(text: string): number {
  return text.match(DOUBTS)?.length ?? 0
}
