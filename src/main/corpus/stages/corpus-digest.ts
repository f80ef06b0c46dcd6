import type { ItemDetail } from '../../../shared/corpus'
import { counted, percent } from '../../../shared/wording'
import { compareText } from '../../text/hash'
import { spreadSample } from '../../text/random'
import { clipped } from '../../text/sentences'
import { isContentWord, wordsOf } from '../../text/words'

const SHOWN = { phrases: 40, excerpts: 16, letters: 8 }
const COUNTED_IN = 500

function commonPhrases(texts: string[]): string[] {
  const counts = new Map<string, number>()
  for (const text of texts) {
    const words = wordsOf(text.slice(0, 4000))
    const pairs = words.flatMap((word, at) =>
      isContentWord(word) && isContentWord(words[at + 1] ?? '') ? `${word} ${words[at + 1]}` : [],
    )
    for (const pair of new Set(pairs)) counts.set(pair, (counts.get(pair) ?? 0) + 1)
  }
  const common = [...counts].filter(([, count]) => count > 2).sort((a, b) => b[1] - a[1] || compareText(a[0], b[0]))
  return common.slice(0, SHOWN.phrases).map(([phrase, count]) => `- ${phrase}: ${percent(count, texts.length)}`)
}

/** What is commonplace in a corpus, for a model to score novelty against. It needs no themes, so scoring can start at once. */
export function digestOf(details: ItemDetail[], textOf: (filename: string) => string): string {
  const scored = details.filter(({ status }) => status === 'scored')
  const own = spreadSample(
    scored.filter(({ group }) => group === null),
    COUNTED_IN,
  ).map(({ filename }) => textOf(filename))
  const letters = [...Map.groupBy(scored, ({ group }) => group)].flatMap(([group, copies]) =>
    group === null ? [] : { group, size: copies.length },
  )
  const sections = {
    'Common phrases, with the share of items that use them': commonPhrases(own),
    'Openings of items, evenly spread': spreadSample(own, SHOWN.excerpts).map((text) => `- "${clipped(text, 240)}"`),
    'Form letters': letters
      .sort((a, b) => b.size - a.size)
      .slice(0, SHOWN.letters)
      .map(({ group, size }) => `- Sent ${size} times: "${clipped(textOf(group), 400)}"`),
  }
  const parts = Object.entries(sections).flatMap(([heading, lines]) =>
    lines.length > 0 ? `## ${heading}\n\n${lines.join('\n')}` : [],
  )
  return `${['# Digest', `${counted(scored.length, 'item')}.`, ...parts].join('\n\n')}\n`
}
