import type { Stance } from '../../../shared/corpus'
import type { ProseSentence } from './prose'

const PROPOSAL = String.raw`(?:this|these|the|such an?) (?:[\w/-]+ ){0,2}(?:rules?|proposals?|regulations?|changes?|plans?|polic(?:y|ies)|bill|measure|order|idea|amendments?|cuts?)\b`
const SPEAKER = String.raw`\b(?:i|we)(?:['’]m| am| are| do)?(?: writ(?:e|ing)(?: today)? to| would like to| want to| wish to)?(?: \w+ly| also| too)?`
const AGAINST = new RegExp(
  [
    `${SPEAKER} (?:oppos(?:e|ed)|object|disagree|against|reject|(?:not|don['’]t|cannot|can['’]t) (?:support|agree))\\b`,
    String.raw`\b(?:my|our|in|strong|strongest) (?:\w+ )?(?:opposition|objection) to\b`,
    `\\b(?:withdraw|reject|rescind|abandon|reconsider|stop|oppose|(?:not|don['’]t) (?:implement|adopt|finalize|approve|pass|proceed with|move forward with)) ${PROPOSAL}`,
    `${PROPOSAL} (?:\\w+ ){0,3}(?:undermines?|threatens?|threat|harms?|erodes?|destroys?|dangerous|terrible|bad idea|mistake|wrong|illegal|unconstitutional|withdrawn|rejected|hurts?)\\b`,
  ].join('|'),
  'i',
)
const FOR = new RegExp(
  [
    `${SPEAKER} (?:support|endorse|applaud|welcome|favou?r|agree with|in favou?r of) (?:${PROPOSAL}|it\\b|this\\b)`,
    `\\b(?:my|our|in|strong|full) (?:\\w+ )?support (?:for|of) ${PROPOSAL}`,
    `\\b(?:please|urge \\w+(?: \\w+)? to) (?:adopt|finalize|approve|pass) ${PROPOSAL}`,
    `${PROPOSAL} is (?:long overdue|a (?:good|great|sensible|welcome)|the right)`,
  ].join('|'),
  'i',
)

/** Only what an item says outright about the proposal counts. Anything less is `unclear`, never a guess. */
export function stanceOf(prose: ProseSentence[]): Stance {
  const against = prose.filter(({ text }) => AGAINST.test(text)).length
  const inFavour = prose.filter(({ text }) => FOR.test(text) && !AGAINST.test(text)).length
  if (against > 2 * inFavour) return 'against'
  if (inFavour > 2 * against) return 'for'
  return against > 0 ? 'mixed' : 'unclear'
}
