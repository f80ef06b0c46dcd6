import type { Stance } from '../../../../shared/corpus'
import type { Leaning, Tally } from './leaning'
import type { Question } from './question'

const ENOUGH = 0.5

const side = ({ pro, con }: Tally): number => Math.sign(pro - con)

/** 1 when backing the proposal means answering yes, -1 when it means no, and 0 when the question is about something else. */
function proposalAnswers(leanings: Leaning[], { thing, direction, keeps }: Question, isOnSubject: boolean): number {
  if (thing.length === 0) return direction
  // Those who speak of both show which way the proposal cuts: they oppose "this plan", and want the ferry kept.
  const links = leanings.map(({ proposal, thing: own }) => side(proposal) * side(own)).filter((link) => link !== 0)
  const agreement = links.reduce((sum, link) => sum + link, 0)
  if (Math.abs(agreement) >= Math.max(isOnSubject ? 1 : 2, links.length / 3)) return Math.sign(agreement) * direction
  return isOnSubject ? (keeps ? -1 : 1) : 0
}

function stanceFrom({ pro, con }: Tally): Stance {
  if (Math.max(pro, con) < ENOUGH) return 'unclear'
  // People praise an aim before they attack the means far more often than the reverse, so support needs the wider margin.
  if (pro > 2.5 * con) return 'for'
  if (con > 1.3 * pro) return 'against'
  return Math.min(pro, con) >= 0.7 ? 'mixed' : 'unclear'
}

/**
 * With a question, `for` is yes to it and `against` is no. Without one they are about the proposal.
 * `isOnSubject` tells whether much of the corpus uses the question's words.
 */
export function stancesOf(leanings: Leaning[], question: Question | null, isOnSubject: boolean): Stance[] {
  const link = question ? proposalAnswers(leanings, question, isOnSubject) : 1
  const turned = ({ pro, con }: Tally, by: number): Tally =>
    by > 0 ? { pro, con } : by < 0 ? { pro: con, con: pro } : { pro: 0, con: 0 }
  return leanings.map(({ proposal, thing }) => {
    const [implied, direct] = [turned(proposal, link), turned(thing, question?.direction ?? 0)]
    const isOutright = Math.max(direct.pro, direct.con) >= 1 && Math.max(implied.pro, implied.con) < 1
    return stanceFrom(isOutright ? direct : { pro: implied.pro + direct.pro, con: implied.con + direct.con })
  })
}
