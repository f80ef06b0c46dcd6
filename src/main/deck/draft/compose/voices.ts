import { quoted } from '../../../text/frames'
import { wordCount } from '../../check/words'
import type { Point, Topic } from '../material/model'
import { isPersonal, ranked, type Said } from './points'

// What others say on a report's theme, at more length than a bullet allows.

const LONGEST_QUOTATION = 45
const SHORTEST = 10

function candidates(topic: Topic, said: Said, most: number): ReturnType<typeof ranked> {
  return ranked(topic, said, { ideal: most, most }).filter(
    ({ point, text, score }) => point.credit && score > 0 && wordCount(text) >= SHORTEST,
  )
}

const speakerOf = ({ credit }: Point): string | undefined => credit?.replace(/, citing .*/, '')

/** Two people's claims, to stand side by side under their names; none unless both fit. */
export function twoVoices(topic: Topic, said: Said, words: number): Point[] {
  const all = candidates(topic, said, Math.floor(words * 0.55)).map(({ point, text }) => ({
    ...point,
    text: isPersonal(text) ? quoted(text) : text,
    group: point.credit,
  }))
  const size = ({ text, group = '' }: Point): number => wordCount(`${group} ${text}`)
  for (const first of all.slice(0, 2)) {
    const second = all
      .slice(0, 4)
      .find((each) => speakerOf(each) !== speakerOf(first) && size(first) + size(each) <= words)
    if (second) return [first, second]
  }
  return []
}

export function oneVoice(topic: Topic, said: Said, words: number): Point | undefined {
  const most = Math.min(LONGEST_QUOTATION, words)
  return candidates(topic, said, most).find(
    ({ point }) => point.verbatim && wordCount(`${point.text} ${point.credit}`) <= most,
  )?.point
}
