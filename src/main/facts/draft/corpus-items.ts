import { ProblemError } from '../../../shared/problem'
import { readItemText, readManifest, spanFile } from '../../corpus/files/items'
import { indexTexts } from '../../corpus/search/build'
import { spaced, TEXTS, textsPath } from '../../corpus/search/schema'
import type { TaskContext } from '../../jobs/protocol'
import { STOP_WORDS, wordsOf } from '../../text/words'
import { withDatabase } from '../../workspace/database'
import { orIfMissing } from '../../workspace/files'
import { type CorpusRef, corpusPaths, listSlugs } from '../../workspace/paths'
import type { NamedSource } from './read-sources'

const ITEMS_A_CLAIM = 4
const WORDS_ASKED = 10
/** Ranking takes time by the number of items that match, so commoner words are left out once this many do. */
const MATCHES_RANKED = 20_000

export type CorpusItems = {
  /** The item that a draft cites by this name, in any letter case. */
  named(name: string): NamedSource | undefined
  /** The items that share most with any of these sentences, found through the search index. */
  closest(sentences: string[]): NamedSource[]
}

export function openCorpus(corpus: CorpusRef, context: TaskContext): CorpusItems {
  const paths = corpusPaths(corpus)
  const items = new Map(readManifest(paths).items.map((item) => [item.filename.toLowerCase(), item]))
  if (items.size === 0) {
    const others = listSlugs(corpus.root, 'corpus').filter((slug) => slug !== corpus.slug)
    throw new ProblemError({
      code: 'usage.no-corpus',
      cause: `This workspace has no corpus named "${corpus.slug}" with items in it.`,
      next: others.length > 0 ? `Choose one of: ${others.join(', ')}.` : 'Add one first, or check against files.',
    })
  }
  const named = (name: string): NamedSource | undefined => {
    const item = items.get(name.toLowerCase())
    if (!item) return undefined
    const { filename, author, title } = item
    return {
      name: filename,
      file: spanFile(corpus.root, paths, item),
      text: orIfMissing(() => readItemText(paths, item), ''),
      author,
      title,
    }
  }

  function closest(sentences: string[]): NamedSource[] {
    if (sentences.length === 0) return []
    indexTexts(corpus, {
      ...context,
      progress: (progress) => context.progress({ ...progress, activity: 'Indexing the corpus' }),
    })
    const names = withDatabase(textsPath(corpus), TEXTS, (database) => {
      const count = database
        .prepare(`SELECT count(*) FROM (SELECT 1 FROM words WHERE words MATCH ? LIMIT ${MATCHES_RANKED})`)
        .pluck()
      const best = database
        .prepare<[string], string>(
          'SELECT filename FROM (SELECT rowid, rank FROM words WHERE words MATCH ? ORDER BY rank LIMIT 24) JOIN indexed ON id = rowid ORDER BY rank',
        )
        .pluck()
      const counts = new Map<string, number>()
      const countOf = (term: string): number =>
        counts.get(term) ?? counts.set(term, Number(count.get(term))).get(term) ?? 0
      return sentences.map((sentence, done) => {
        context.progress({ done, total: sentences.length, activity: 'Searching the corpus' })
        const terms = [...new Set(wordsOf(sentence))]
          .filter((word) => !STOP_WORDS.has(word))
          .map((word) => `"${spaced(word)}"`)
        const present = terms.filter((term) => countOf(term) > 0).sort((a, b) => countOf(a) - countOf(b))
        let matches = 0
        const rare = present.slice(0, WORDS_ASKED).filter((term) => {
          matches += countOf(term)
          return matches < MATCHES_RANKED
        })
        if (present.length === 0) return []
        // An item with every word is the likeliest source, and the only way to one when all the words are common.
        const withAll = best.all(present.slice(0, 30).join(' AND ')).slice(0, 2)
        return [...withAll, ...(rare.length > 0 ? best.all(rare.join(' OR ')) : [])]
      })
    })
    // Copies of one form letter would fill every place, so each text counts once.
    const kept = new Map<string, NamedSource>()
    for (const hits of names) {
      const texts = new Set<string>()
      for (const name of hits) {
        const source = texts.size < ITEMS_A_CLAIM ? (kept.get(name) ?? named(name)) : undefined
        const opening = source?.text.slice(0, 300)
        if (!source || !opening || texts.has(opening)) continue
        texts.add(opening)
        kept.set(name, source)
      }
    }
    return [...kept.values()]
  }
  return { named, closest }
}
