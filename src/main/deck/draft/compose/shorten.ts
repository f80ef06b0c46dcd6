import { capitalised } from '../../../../shared/wording'
import { leansBack } from '../../../agents/local/quotable'
import { withoutConnective } from '../../../agents/local/retell'
import { isStatement } from '../../../text/grammar'
import { statesFinding } from '../../check/headlines'
import { wordCount } from '../../check/words'

const QUALIFIES =
  /\b(?:if|unless|but|except|only|until|provided|assuming|although|though|however|whereas|yet|excluding|not|no|never|subject to|as long as|according|estimated?|says?|said|claims?)\b|n['’]t\b/i
const PREAMBLE = /^It is (?:important to note|worth noting) that /
const NEGATES = /\b(?:not|no|never|neither|nor|cannot)\b|n['’]t\b/i
const ASIDE = /\s\([^()]*\)(?=[\s.,;:]|$)|\s?\[\d+\]/g
const SUBORDINATE =
  /^(?:if|when|while|although|though|because|since|as|given|unless|whether|once|after|before|by|to|in|for|with|without|despite|having|being|considering|based on|not only|just because)\b/i
const HANGS =
  /\b(?:is|are|was|were|be|follows|following|includes?|including|that|this|these|of|to|both|either|so|such|example|likely|largely|partly|mainly|mostly|probably|perhaps|primarily|precisely|exactly|simply|solely|merely|just|only|part|\w+ (?:ways|things|reasons|steps|parts))$/i
const JOINT =
  /;\s|:\s|\s?—\s?|\s[–-]{1,2}\s|,\s(?=(?:and|so|which|because|since|as|with|including|such as|especially|particularly|thereby|ultimately|thus|while|compared|up from|down from|against|(?:mak|leav|caus|creat|allow|result|lead|giv|putt|weaken|undermin|reduc|ensur|enabl|forc|rais|bring|mean|help)ing)\b)|\s(?=because\b|so that\b|in order to\b)/g

const isBalanced = (text: string): boolean =>
  (text.match(/["“”]/g)?.length ?? 0) % 2 === 0 && text.split('(').length === text.split(')').length

function isWholeClause(text: string): boolean {
  if (wordCount(text) < 5 || HANGS.test(text) || !isBalanced(text)) return false
  if (!SUBORDINATE.test(text)) return isStatement(text) && statesFinding(text)
  const main = text.split(', ').slice(1)
  return main.length === 1 && isStatement(main[0] ?? '')
}

function mayEndAt(head: string, joint: string, tail: string): boolean {
  if (QUALIFIES.test(tail) || !isWholeClause(head)) return false
  // "It is not late because of the weather" does not say that it is not late.
  if (/^(?:because|so that|in order)/.test(tail) && NEGATES.test(head)) return false
  // A dash may join two names, or be either end of an aside.
  if (/[—–-]/.test(joint) && (/^\p{Lu}/u.test(tail) || /—|\s[–-]{1,2}\s/.test(`${head} ${tail}`))) return false
  const turn = /\b(?:but|yet|although|while|if|when|because) (.*)$/.exec(head)?.[1]
  if (turn && !isStatement(turn)) return false
  if (joint.includes(':') && wordCount(head) < 7) return false
  // The last member of a list, or the end of an aside, is no clause to be left off.
  if (/^and\b/.test(tail))
    return head.split(', ').length <= (SUBORDINATE.test(head) ? 2 : 1) && isStatement(tail.slice(4))
  return !/\b(?:that|which|who)\b[^,]{0,25}$/.test(head)
}

/** A sentence as a slide shows it: no connective, no aside, no full stop. */
export function tidied(sentence: string): string {
  const bare = withoutConnective(
    sentence.replace(PREAMBLE, '').replace(/^\(?[A-Da-d][.)] (?=\p{Lu}\p{Ll})/u, ''),
  ).replace(ASIDE, (aside) => (QUALIFIES.test(aside) || /owner|due/i.test(aside) ? aside : ''))
  const ended = bare.replace(/(?<!\b\p{L}\.\p{L}|\.\.)[.:;,。]$/u, '')
  return /^\p{Ll}+\p{Lu}/u.test(ended) ? ended : capitalised(ended)
}

/**
 * Shortens a sentence only by ending it early, where what is left off neither limits nor denies what is kept.
 * Gives the longest form within `words`, else the shortest there is. No word is changed.
 */
export function shortened(sentence: string, words: number): string {
  const whole = tidied(sentence)
  if (wordCount(whole) <= words || whole.endsWith('?') || whole.length > 600) return whole
  const forms = [...whole.matchAll(JOINT)]
    .filter((joint) => mayEndAt(whole.slice(0, joint.index), joint[0], whole.slice(joint.index + joint[0].length)))
    .map((joint) => whole.slice(0, joint.index).replace(/,$/, ''))
  return forms.findLast((form) => wordCount(form) <= words) ?? forms[0] ?? whole
}

const POINTS_ELSEWHERE =
  /^(?:on the other hand|at (?:this|that) (?:point|time)|rather|separately|if you(?:['’]d| would) like|another|others?|for (?:one|another)|the (?:first|second|third|last|other|rest)|maybe|sure|granted|yes|no,|see|thank|dear|sincerely|let['’]s|one of (?:these|them)|(?:all|each|none|some|most|neither) of (?:these|them|this))\b|\b(?:below|above|as follows|the following|this (?:post|section|table|figure|chart))\b(?! [$€£\d])|\b(?:these|them|this|here)[.:]$|\b(?:for|of|to|with) (?:this|that),|\bherein\b/i

/** Whether it still makes sense away from the sentences around it. */
export function standsAlone(sentence: string): boolean {
  const bare = withoutConnective(sentence).replace(PREAMBLE, '')
  return !POINTS_ELSEWHERE.test(bare) && (!leansBack(bare) || /^this \w+ (?:proposes|recommends)/i.test(bare))
}
