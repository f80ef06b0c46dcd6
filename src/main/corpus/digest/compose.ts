import { existsSync } from 'node:fs'
import type { Digest, Thread } from '../../../shared/digest'
import { describeGap } from '../../../shared/sources'
import { counted, titleOf } from '../../../shared/wording'
import type { TaskContext } from '../../jobs/protocol'
import { countWords } from '../../text/words'
import { type CorpusRef, corpusPaths } from '../../workspace/paths'
import { checkedPath } from '../files/checked-file'
import { readManifest, textPath } from '../files/items'
import { ranked, readDetails, readOverview, scoreSum } from '../files/scores'
import { readSources } from '../sources/saved'
import { readCovered } from './store'
import { type Candidate, threadOf } from './thread'

export type DigestContents = Omit<Digest, 'id' | 'madeAt' | 'sent' | 'unsent'>

type News = { slug: string; fresh: string[]; candidates: Candidate[]; caveats: string[] }

const WORDS_A_MINUTE = 200
const MINUTES = 10
const MOST_THREADS = 12
const LOWEST_SUM = 6
// The heading and the closing note; and each thread's line of labels.
const FRAME_WORDS = 70
const LABEL_WORDS = 15

function newsOf(corpus: CorpusRef, all: boolean): News {
  const paths = corpusPaths(corpus)
  const overview = readOverview(paths)
  const covered = all ? new Set<string>() : readCovered(corpus)
  const items = new Map(readManifest(paths).items.map((item) => [item.filename, item]))
  const details = overview ? readDetails(paths) : []
  // An item that is unread today, such as a stub, is new when it is read.
  const fresh = ranked(details).filter(({ filename }) => !covered.has(filename))
  const toldLetters = new Set(details.filter(({ filename }) => covered.has(filename)).map(({ group }) => group))
  const candidates = fresh.flatMap((detail): Candidate[] => {
    const item = items.get(detail.filename)
    const isCopy =
      detail.copyOf !== undefined || (detail.group !== null && !detail.added && toldLetters.has(detail.group))
    if (!overview || !item || isCopy) return []
    const isGood = scoreSum(detail) >= LOWEST_SUM || existsSync(checkedPath(paths, item.filename))
    return isGood && existsSync(textPath(paths, item)) ? [{ corpus, overview, item, detail }] : []
  })
  const judged = new Set(details.filter(({ status }) => status !== 'failed').map(({ filename }) => filename))
  const unscored = [...items.keys()].filter((filename) => !judged.has(filename)).length
  const notes = [
    ...readSources(paths).map(
      (source) =>
        describeGap(source) ??
        (source.problem && `The last fetch from ${source.target} failed. ${source.problem.cause}`),
    ),
    unscored > 0 &&
      `${counted(unscored, 'item')} ${unscored === 1 ? 'is' : 'are'} not scored yet, and will be in a later digest.`,
  ]
  return {
    slug: corpus.slug,
    fresh: fresh.map(({ filename }) => filename),
    candidates,
    caveats: notes.flatMap((note) => (note ? [`${titleOf(corpus.slug)}: ${note}`] : [])),
  }
}

function wordsIn({ title, author, objection, posts }: Thread): number {
  return LABEL_WORDS + countWords([title, author, objection, ...posts.map(({ text }) => text)].join(' '))
}

/** The best new items of these corpora, as many as can be read in ten minutes. Nothing is written here. */
export async function composeDigest(
  { root, corpora, all }: { root: string; corpora: string[]; all: boolean },
  context: TaskContext,
): Promise<{ contents: DigestContents; covered: [slug: string, filenames: string[]][] }> {
  const news = corpora.map((slug) => newsOf({ root, slug }, all))
  const caveats = news.flatMap((each) => each.caveats)
  // Scores compare items within a corpus only, so the corpora take turns.
  const queue = news
    .flatMap(({ candidates }) => candidates.map((candidate, turn) => ({ candidate, turn })))
    .sort((a, b) => a.turn - b.turn)
  const threads: Thread[] = []
  let words = FRAME_WORDS + countWords(caveats.join(' '))
  let tried = 0
  for (const { candidate } of queue) {
    if (threads.length === MOST_THREADS) break
    context.progress({ done: threads.length, total: MOST_THREADS, activity: 'Writing the digest' })
    const thread = await threadOf(candidate, context)
    if (thread && threads.length > 0 && words + wordsIn(thread) > MINUTES * WORDS_A_MINUTE) break
    tried++
    if (!thread) continue
    threads.push(thread)
    words += wordsIn(thread)
  }
  return {
    contents: {
      corpora,
      newItems: news.reduce((sum, { fresh }) => sum + fresh.length, 0),
      leftOut: queue.length - tried,
      minutes: Math.ceil(words / WORDS_A_MINUTE),
      caveats,
      threads: threads.sort((a, b) => corpora.indexOf(a.corpus) - corpora.indexOf(b.corpus)),
    },
    covered: news.map(({ slug, fresh }) => [slug, fresh]),
  }
}
