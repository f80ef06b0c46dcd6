import type { ItemDetail, Overview, Theme } from '../../../shared/corpus'
import type { Statement } from '../../../shared/report'
import type { Span } from '../../../shared/span'
import { leansBack, quotability } from '../../agents/local/quotable'
import { ARGUES } from '../../agents/local/summarize'
import { quoted } from '../../text/frames'
import { oneLine } from '../../text/sentences'
import { spanAt } from '../../text/spans'
import { contentStems, coverage } from '../../text/words'
import { type CorpusRef, corpusPaths } from '../../workspace/paths'
import { readManifest, readSource, spanFile } from '../files/items'
import { rankedWith } from '../files/scores'
import { type ProseSentence, proseOf } from '../survey/prose'

// Items that scored too low for a summary are quoted word for word, so that nothing unchecked gets into the report.

const ITEMS_READ = 12
const LONGEST = 360
const SHORT_WORDS = 8

export type Quotation = { filename: string; span: Span; worth: number }
/** For one item's text, how much each of its sentences is wanted; null for not at all. */
type Judge = (text: string) => (sentence: string) => number | null

/** "This is fantastic." needs the sentence after it. */
function withSequel(sentence: ProseSentence, next: ProseSentence | undefined): Pick<Span, 'start' | 'end'> {
  const follows = sentence.words.length < SHORT_WORDS && next?.paragraph === sentence.paragraph
  return follows && next.end - sentence.start <= LONGEST ? { start: sentence.start, end: next.end } : sentence
}

/** The best passage of each of the first few items, best first. */
export function bestQuotations(corpus: CorpusRef, details: ItemDetail[], judge: Judge): Quotation[] {
  if (details.length === 0) return []
  const paths = corpusPaths(corpus)
  const { items } = readManifest(paths)
  const byWorth = (a: Quotation, b: Quotation): number => b.worth - a.worth
  return details
    .slice(0, ITEMS_READ)
    .flatMap(({ filename }, rank) => {
      const item = items.find((each) => each.filename === filename)
      if (!item) return []
      const { file, text } = readSource(corpus.root, spanFile(corpus.root, paths, item))
      const worthOf = judge(text)
      return proseOf(text)
        .flatMap((sentence, at, all): Quotation[] => {
          const wanted = sentence.text.length > LONGEST ? null : worthOf(sentence.text)
          if (wanted === null) return []
          const span = spanAt(file, text, withSequel(sentence, all[at + 1]))
          const fullness = Math.min(14, contentStems(span.quote).length) / 4
          return [{ filename, span, worth: wanted + fullness + quotability(span.quote) - 0.1 * rank }]
        })
        .sort(byWorth)
        .slice(0, 1)
    })
    .sort(byWorth)
}

export function asStatement({ filename, span }: Quotation, subject: string): Statement {
  return { text: `${subject} says: ${quoted(oneLine(span.quote))}`, spans: [span], cites: [filename] }
}

type Input = { corpus: CorpusRef; genre: Overview['genre']; themes: Theme[]; summarised: string[] }

/** For themes that many raise and no checked summary takes up: what their best items say, by theme. */
export function quoteThemes({ corpus, genre, themes, summarised }: Input): { name: string; points: Statement[] }[] {
  return themes.flatMap(({ name }) => {
    // An item with a summary is held or left out, or it would have spoken for its theme already.
    const details = rankedWith(corpusPaths(corpus), 'theme', name).filter(
      ({ filename, copyOf }) => !copyOf && !summarised.includes(filename),
    )
    const named = new Set(contentStems(name))
    const [best, next] = bestQuotations(corpus, details, () => (sentence) => {
      const share = coverage(named, new Set(contentStems(sentence)))
      return share === 0 || leansBack(sentence) ? null : 2 * share + Number(ARGUES.test(sentence))
    }).filter(({ worth }) => worth > 1)
    if (!best) return []
    const stemsOf = ({ span }: Quotation): Set<string> => new Set(contentStems(span.quote))
    const second = next && coverage(stemsOf(next), stemsOf(best)) < 0.45 ? [asStatement(next, 'Another')] : []
    return [{ name, points: [asStatement(best, `One ${genre}`), ...second] }]
  })
}
