import type { Claim } from '../../../../shared/span'
import { capitalised, formatCount } from '../../../../shared/wording'
import { quantitiesOf } from '../../../corpus/survey/evidence'
import { quoted } from '../../../text/frames'
import { contentStems, coverage } from '../../../text/words'
import { statesFinding } from '../../check/headlines'
import { wordCount } from '../../check/words'
import type { Topic } from '../material/model'
import type { Role } from '../material/roles'
import { isPersonal, ranked, type Said } from './points'

export const HEADLINE = { ideal: 13, most: 19 }
const SMALL = ['no', 'one', 'two', 'three', 'four', 'five', 'six', 'seven', 'eight', 'nine']
const COUNTED: Partial<Record<Role, [one: string, many: string]>> = {
  question: ['question remains open', 'questions remain open'],
  next: ['step comes next', 'steps come next'],
  risk: ['risk needs attention', 'risks need attention'],
  ask: ['decision is needed', 'decisions are needed'],
  recommendation: ['thing is recommended', 'things are recommended'],
  lesson: ['lesson stands out', 'lessons stand out'],
  cause: ['cause led to this', 'causes led to this'],
  criteria: ['criterion has to be met', 'criteria have to be met'],
  excluded: ['thing is left out', 'things are left out'],
  objection: ['objection needs an answer', 'objections need an answer'],
  option: ['option is on the table', 'options are on the table'],
  benefit: ['benefit stands out', 'benefits stand out'],
  measure: ['measure will show success', 'measures will show success'],
  runbook: ['step makes up the runbook', 'steps make up the runbook'],
  rollback: ['step makes up the rollback', 'steps make up the rollback'],
}

export function inWords(count: number): string {
  return capitalised(SMALL[count] ?? formatCount(count))
}

/** For a list that has no sentence to head it: how many things of what kind. */
export function countedHeadline({ role, points }: Topic): Claim | null {
  const items = points.filter(({ listed, group }) => listed && !group)
  const forms = role && COUNTED[role]
  return forms && items.length > 0
    ? {
        text: `${inWords(items.length)} ${forms[items.length === 1 ? 0 : 1]}`,
        spans: items.flatMap(({ spans }) => spans),
      }
    : null
}

/** Someone else's claim heads a slide only with their name, and only where it has a figure or names the theme. */
function creditedHeadline(topic: Topic, said: Said): Claim | null {
  const isComment = topic.origin === 'comments'
  if (topic.role !== null) return null
  for (const { point, text } of ranked(topic, said, { ideal: 12, most: 15 }).slice(0, 4)) {
    if (
      isPersonal(text) ||
      /^(?:The|One) (?:paper|study|issue)\b/.test(text) ||
      !statesFinding(text) ||
      (quantitiesOf(text).length === 0 &&
        coverage(new Set(contentStems(topic.name)), new Set(contentStems(text))) < 0.5) ||
      wordCount(text) < 8
    )
      continue
    const name = point.credit?.replace(/, citing .*/, '') ?? ''
    const who =
      isComment && /^\D+ \D+$/.test(name) && wordCount(name) + wordCount(text) <= HEADLINE.most
        ? name
        : `one ${topic.origin.replace(/s$/, '')}`
    return { text: `${text}, says ${who}`, spans: point.spans }
  }
  return null
}

/** A sentence of the topic's own that can head its slide. */
export function sentenceHeadline(
  topic: Topic,
  said: Said,
  { listed = false, most = HEADLINE.most } = {},
): Claim | null {
  const best = ranked(topic, said, { ...HEADLINE, most }).find(
    ({ point, text, score }) =>
      score > -1.5 &&
      point.spans !== said.heading?.spans &&
      (listed || !point.listed) &&
      !point.group &&
      !text.endsWith('?') &&
      statesFinding(text),
  )
  return best ? { text: best.text, spans: best.point.spans } : null
}

/** The finding that a topic comes to. Null where it has none short enough. */
export function headlineOf(topic: Topic, said: Said, mayCredit = true): Claim | null {
  const given = topic.headline
  if (topic.reported)
    return (mayCredit && given?.spans[0]?.quote === '' ? creditedHeadline(topic, said) : null) ?? given ?? null
  if (given && topic.frame) return { ...given, text: quoted(given.text) }
  if (topic.role === 'question' && countedHeadline(topic)) return null
  if (
    given &&
    wordCount(given.text) > 3 &&
    statesFinding(given.text) &&
    !given.text.endsWith('?') &&
    (topic.spoken || !said.has(given))
  )
    return given
  return sentenceHeadline(topic, said)
}
