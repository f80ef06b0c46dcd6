import { ownSubject, splitFrame, splitSpeaker } from '../../text/frames'
import { wordsOf } from '../../text/words'
import type { Source } from '../source'
import { keysOf, type Passage, passagesOf } from './passages'

/** The words alone, but for the signs that are part of a figure. */
const plain = (text: string): string =>
  ` ${wordsOf(text.replace(/[$€£%]|(?<![\p{L}\p{N}%] ?)[-−](?=\d)|(?<=\p{L} )[-−](?=\d)/gu, (sign) => ` sign${sign.charCodeAt(0)} `)).join(' ')} `

/** The sources, cut into passages that can be found by their words. It holds no judgement of any claim. */
export class Library {
  readonly passages: Passage[]
  private readonly index = new Map<string, Passage[]>()
  private readonly bylines: Set<string>
  private joined: string | undefined

  constructor(readonly sources: Source[]) {
    this.passages = passagesOf(sources)
    for (const passage of this.passages)
      for (const key of passage.stems) {
        const holders = this.index.get(key)
        if (holders) holders.push(passage)
        else this.index.set(key, [passage])
      }
    this.bylines = keysOf(sources.map(({ author = '', title = '' }) => `${author} ${title}`).join(' '))
  }

  has(key: string): boolean {
    return this.index.has(key) || this.bylines.has(key)
  }

  holding(key: string): Passage[] {
    return this.index.get(key) ?? []
  }

  /** The passages that share most with a text, rare words counting for more; the closest first. */
  closest(text: string, count: number): Passage[] {
    const scores = new Map<Passage, number>()
    for (const key of keysOf(text)) {
      const holders = this.holding(key)
      const weight = Math.log(2 + this.passages.length / holders.length)
      for (const passage of holders) scores.set(passage, (scores.get(passage) ?? -passage.stems.size / 1000) + weight)
    }
    return [...scores]
      .sort((a, b) => b[1] - a[1])
      .slice(0, count)
      .map(([passage]) => passage)
  }

  /** A passage with those on either side of it in the same file. */
  around({ at, span }: Passage, reach: number): Passage[] {
    return this.passages.slice(Math.max(0, at - reach), at + reach + 1).filter((each) => each.span.file === span.file)
  }

  /** Whether these words stand in a source, in this order. */
  quotes(words: string): boolean {
    this.joined ??= this.sources.map(({ text, title = '' }) => plain(`${title} ${text}`)).join('|')
    return this.joined.includes(plain(words))
  }

  /** Where a claim's own content begins: after "The comment argues that", or the same with its author or title. */
  coreStart(claim: string): number {
    const own = splitFrame(claim).frame || ownSubject(claim)
    if (own !== '') return own.length
    const isByline = (speaker: string): boolean =>
      this.sources.some(
        ({ author = '', title = '' }) =>
          plain(author).includes(plain(speaker)) || plain(title).startsWith(plain(speaker)),
      )
    const named = splitSpeaker(claim)
    if (named && isByline(named.speaker)) return claim.length - named.core.length
    const title = /^“([^”]+)” /.exec(claim)
    return title?.[1] && isByline(title[1]) ? title[0].length : 0
  }

  /** The passage that a claim repeats word for word, but for an opening "However," or "I believe that". */
  repeatedBy(core: string): Passage | undefined {
    return this.passageWith(core) ?? (/^\p{Ll}+s /u.test(core) ? this.passageWith(core.replace(/s /, ' ')) : undefined)
  }

  private passageWith(core: string): Passage | undefined {
    const words = plain(core)
    const isCut = /…["”]?$/.test(core)
    return this.closest(core, 12).find(({ text, at }) => {
      const own = plain(text)
      const run = plain(
        this.passages
          .slice(at, at + 6)
          .map((each) => each.text)
          .join(' '),
      )
      const start = (words.length > own.length ? run : own).indexOf(words)
      if (start < 0 || start >= own.length - 1) return false
      const dropped = own.slice(0, start)
      return OPENING.test(dropped) && (isCut || start + words.length >= own.length)
    })
  }
}

const OPENING =
  /^(?: (?:(?:final|last|first|second|third|additional|important|notab|specifical|ultimate|similar|quantitative|empirical)ly|and|but|so|yet|also|furthermore|moreover|however|therefore|thus|indeed|first|second|third|fourth|next|overall|still|again|further|likewise|then|of course|as such|at its core|for example|for instance|in (?:addition|fact|conclusion|short|summary)|(?:i|we|this (?:paper|study|article))(?:(?: \w+)? (?:believe|think|feel|finds?|shows?|concludes?|argues?)(?: that)?)?))*$/

let last: Library | undefined

/** Checks of one draft ask for the same sources again and again. */
export function libraryOf(sources: Source[]): Library {
  const isSame = (a: Source, b: Source | undefined): boolean =>
    a.file === b?.file && a.text === b.text && a.author === b.author && a.title === b.title
  if (last?.sources.length !== sources.length || !sources.every((source, at) => isSame(source, last?.sources[at])))
    last = new Library(sources)
  return last
}
