import type { Dimension, Plot } from '../../../shared/voice'
import { capitalised, counted, listed, percent } from '../../../shared/wording'
import { isContentWord } from '../../text/words'
import { matchesIn } from '../edits'
import { commonest, inHundred, mean, quantile, tally } from '../figures'
import { lengthOf, type Sample, type Sentence } from '../prose'
import { type Finding, quoteOf } from '../rule'
import { HEDGE } from '../rules/hedge'
import { inGenre } from './line'

// These findings describe, and order nothing. Their wording keeps clear of "never", "flag" and "over 20".

type Description = { findings: Finding[]; plots: Plot[] }
type Shows = (sentence: Sentence) => boolean

const sentencesOf = (samples: Sample[]): Sentence[] => samples.flatMap(({ sentences }) => sentences)
const withCounts = (ranked: [string, number][]): string =>
  listed(ranked.map(([words, count]) => `“${words}” (${count})`))

function finding(samples: Sample[], dimension: Dimension, name: string, text: string, shows: Shows): Finding {
  return { id: `about:${name}`, dimension, text, quote: quoteOf(samples, shows) }
}

function bars(dimension: Dimension, title: string, ranked: [string, number][]): Plot {
  return { dimension, title, kind: 'bars', bars: ranked.map(([label, value]) => ({ label, value })) }
}

function histogram(dimension: Dimension, title: string, values: number[]): Plot {
  const top = quantile(values, 0.99)
  const width = [2, 5, 10, 20, 50, 100, 200].find((step) => top / step < 10) ?? 500
  const last = Math.floor(top / width)
  const counts = tally(values.map((value) => String(Math.min(last, Math.floor(value / width)))))
  const columns = Array.from({ length: last + 1 }, (_, at) => ({
    label: at === last ? `${at * width}+` : `${at * width}–${(at + 1) * width - 1}`,
    value: counts.get(String(at)) ?? 0,
  }))
  return { dimension, title, kind: 'columns', bars: columns }
}

function sentenceLength(samples: Sample[]): Description {
  const lengths = samples.flatMap(({ paragraphs }) => paragraphs.flat()).map(({ length }) => length)
  const short = lengths.filter((length) => length <= 8).length
  const text = `The middle sentence has ${quantile(lengths, 0.5)} words, and ${percent(short, lengths.length)} have eight or fewer.`
  const shows: Shows = ({ length }) => short === 0 || length <= 8
  return {
    findings: lengths.length > 0 ? [finding(samples, 'sentence length', 'short-sentences', text, shows)] : [],
    plots: [histogram('sentence length', 'Sentences, by their length in words', lengths)],
  }
}

function hedging(samples: Sample[]): Description {
  const hedgesIn = (sentence: Sentence): string[] =>
    matchesIn(sentence, HEDGE).map(([hedge]) => hedge.replace(/^(?!I )./, (first) => first.toLowerCase()))
  const sentences = sentencesOf(samples)
  const ranked = commonest(tally(sentences.flatMap(hedgesIn)), 5)
  const text = ranked[0]
    ? `Doubt is most often put as ${withCounts(ranked.slice(0, 3))}.`
    : `Claims are stated flatly: 0 of ${counted(sentences.length, 'sentence')} soften theirs.`
  const shows: Shows = (sentence) => !ranked[0] || hedgesIn(sentence).includes(ranked[0][0])
  return {
    findings: [finding(samples, 'hedging', 'doubt', text, shows)],
    plots: [bars('hedging', 'Uses of each hedge', ranked)],
  }
}

function kindOf({ own }: Sentence): string {
  if (own.endsWith('?')) return 'a question'
  if (/\b(?:should|must|let's|please|recommend|ask|will)\b/i.test(own)) return 'a next step'
  if (/\d/.test(own)) return 'a figure or date'
  return /\b(?:I|[Ww]e|[Mm]y)\b/.test(own) ? 'a personal note' : 'a plain statement'
}

/** How pieces open, or close. */
function ends(samples: Sample[], dimension: 'openings' | 'closings'): Description {
  const [verb, place] = dimension === 'openings' ? (['open', 0] as const) : (['close', -1] as const)
  const chosen = samples.flatMap(({ paragraphs, sentences }) => (paragraphs.at(place) ?? sentences).at(place) ?? [])
  const ranked = commonest(tally(chosen.map(kindOf)), 5)
  const kinds = listed(ranked.slice(0, 3).map(([kind, count]) => `${kind} (${count})`))
  const words = quantile(
    chosen.map(({ length }) => length),
    0.5,
  )
  const text = `The ${chosen.length} pieces ${verb} with ${kinds}, in a sentence of about ${words} words.`
  const shows: Shows = (sentence) => chosen.includes(sentence) && kindOf(sentence) === ranked[0]?.[0]
  return {
    findings: [finding(samples, dimension, dimension, text, shows)],
    plots: [bars(dimension, `Pieces that ${verb} with`, ranked)],
  }
}

function firstWords(samples: Sample[]): Description {
  const sentences = sentencesOf(samples)
  const firstOf = ({ own }: Sentence): string => /^\p{Lu}\p{L}*/u.exec(own)?.[0] ?? ''
  const ranked = commonest(tally(sentences.map(firstOf).filter((word) => word !== '')), 5)
  if (ranked.length === 0) return { findings: [], plots: [] }
  const text = `Sentences most often start with ${listed(ranked.map(([word, count]) => `“${word}” (${percent(count, sentences.length)})`))}.`
  return {
    findings: [finding(samples, 'openings', 'first-words', text, (sentence) => firstOf(sentence) === ranked[0]?.[0])],
    plots: [],
  }
}

function lastSentences(samples: Sample[]): Description {
  const paragraphs = samples.flatMap((sample) => sample.paragraphs).filter(({ length }) => length > 2)
  if (paragraphs.length === 0) return { findings: [], plots: [] }
  const last = paragraphs.flatMap((paragraph) => paragraph.slice(-1))
  const middle = (sentences: Sentence[]): number =>
    quantile(
      sentences.map(({ length }) => length),
      0.5,
    )
  const words = middle(last)
  const text = `A paragraph ends on a sentence of about ${words} words, against ${middle(paragraphs.flatMap((each) => each.slice(0, -1)))} before it.`
  const showing = new Set(last.filter(({ length }) => length === words))
  return {
    findings: [finding(samples, 'closings', 'paragraph-ends', text, (sentence) => showing.has(sentence))],
    plots: [],
  }
}

function vocabulary(samples: Sample[]): Description {
  /** Ranked by how many samples use it, which tells a habit from one piece's subject. */
  const recurring = (of: (sentence: Sentence) => string[], most: number): [string, number][] =>
    commonest(tally(samples.flatMap(({ sentences }) => [...new Set(sentences.flatMap(of))])), most).filter(
      ([, count]) => count > 1,
    )
  const wordsIn = ({ own }: Sentence): string[] =>
    (own.match(/(?<![\p{L}'])\p{Ll}{4,}(?![\p{L}'])/gu) ?? []).filter(isContentWord)
  const phrasesIn = ({ own }: Sentence): string[] =>
    [...own.toLowerCase().matchAll(/(?<![\p{L}'])(?=([\p{L}']+ [\p{L}']+ [\p{L}']+))/gu)].map(([, phrase = '']) =>
      phrase.replace(/\bi\b/g, 'I'),
    )
  const [words, phrases] = [recurring(wordsIn, 6), recurring(phrasesIn, 4)]
  const letters = sentencesOf(samples).flatMap((sentence) => sentence.words.map(({ length }) => length))
  const usual = mean(letters)
  const size = `Words average ${usual.toFixed(1)} letters, and ${percent(letters.filter((length) => length >= 9).length, letters.length)} have nine or more.`
  const isUsual: Shows = (sentence) => Math.abs(mean(sentence.words.map(({ length }) => length)) - usual) < 0.5
  const favourites = (name: string, ranked: [string, number][], of: (sentence: Sentence) => string[]): Finding[] =>
    ranked
      .slice(0, 1)
      .map(([first]) =>
        finding(
          samples,
          'vocabulary',
          name,
          `${capitalised(name)} that recur, with the number of samples: ${withCounts(ranked)}.`,
          (sentence) => of(sentence).includes(first),
        ),
      )
  return {
    findings: [
      finding(samples, 'vocabulary', 'word-length', size, isUsual),
      ...favourites('words', words, wordsIn),
      ...favourites('phrases', phrases, phrasesIn),
    ],
    plots: [bars('vocabulary', 'Samples that use each word', words)],
  }
}

function structure(samples: Sample[]): Description {
  const having = (kind: string): number =>
    samples.filter(({ all }) => all.some(({ block }) => block.kind === kind)).length
  const words = quantile(
    samples.map(({ all }) => lengthOf(all)),
    0.5,
  )
  const text = `A piece has about ${counted(words, 'word')}. There are headings in ${having('heading')} of the ${samples.length}, and lists in ${having('item')}.`
  const shown = having('item') > 0 ? 'item' : 'paragraph'
  return {
    findings: [finding(samples, 'structure', 'layout', text, ({ block }) => block.kind === shown)],
    plots: [
      histogram(
        'structure',
        'Paragraphs, by their length in words',
        samples.flatMap(({ paragraphs }) => paragraphs.map(lengthOf)),
      ),
    ],
  }
}

const TONE: [label: string, pattern: RegExp][] = [
  ['“I”', /\b(?:I|[Mm]y|me)\b/],
  ['“we”', /\b(?:[Ww]e|[Oo]ur|us)\b/],
  ['“you”', /\b[Yy]our?\b/],
  ['a contraction', /\w'(?:t|re|ve|ll|d|m)\b|\b(?:it|that|there)'s/i],
  ['a figure', /\d/],
]

function tone(samples: Sample[]): Description {
  const genres = [...Map.groupBy(samples, ({ genre }) => genre)].sort((a, b) => b[1].length - a[1].length)
  const rate = (group: Sample[], pattern: RegExp): number => {
    const sentences = sentencesOf(group)
    return inHundred(sentences.filter(({ own }) => pattern.test(own)).length, sentences.length)
  }
  const findings = genres.map(([genre, group]) => {
    const words = quantile(
      sentencesOf(group).map(({ length }) => length),
      0.5,
    )
    const rates = listed(TONE.map(([label, pattern]) => `${rate(group, pattern)} have ${label}`))
    const [, strongest = /./] =
      TONE.toSorted((a, b) => rate(group, b[1]) - rate(samples, b[1]) - (rate(group, a[1]) - rate(samples, a[1])))[0] ??
      []
    const text = `${inGenre(genre)}: sentences have about ${words} words (${counted(group.length, 'sample')}). Of 100, ${rates}.`
    const isShown = rate(group, strongest) > 0
    return finding(group, 'tone by genre', `tone:${genre}`, text, ({ own }) => !isShown || strongest.test(own))
  })
  const personal = new RegExp(
    TONE.slice(0, 3)
      .map(([, { source }]) => source)
      .join('|'),
  )
  const ranked = genres.slice(0, 6).map(([genre, group]): [string, number] => [genre, rate(group, personal)])
  return { findings, plots: [bars('tone by genre', 'Sentences in 100 with “I”, “we” or “you”', ranked)] }
}

export function describe(samples: Sample[]): Description {
  const parts = [
    sentenceLength(samples),
    hedging(samples),
    ends(samples, 'openings'),
    firstWords(samples),
    ends(samples, 'closings'),
    lastSentences(samples),
    vocabulary(samples),
    structure(samples),
    tone(samples),
  ]
  return {
    findings: parts.flatMap(({ findings }) => findings),
    plots: parts.flatMap(({ plots }) => plots).filter((plot) => plot.bars.some(({ value }) => value > 0)),
  }
}
