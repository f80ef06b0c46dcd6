import type { Post } from '../../../shared/digest'
import type { Claim } from '../../../shared/span'

export const POST_LENGTH = 280
export const FEWEST_POSTS = 3
export const MOST_POSTS = 5

/** A sentence too long for one post runs on into the next. Cutting it short could lose a "not" or an "unless". */
function pieces(text: string): string[] {
  if (text.length <= POST_LENGTH) return [text]
  const share = text.length / Math.ceil(text.length / (POST_LENGTH - 30))
  const room = text.slice(0, Math.min(POST_LENGTH - 1, share + 30))
  const clause = Math.max(...[', ', '; ', ': '].map((mark) => room.lastIndexOf(mark) + 1))
  const cut =
    [clause, room.lastIndexOf(' ')].find((at) => at > share * 0.6) ?? room.replace(/[\ud800-\udbff]$/, '').length
  return [`${text.slice(0, cut)}…`, ...pieces(`…${text.slice(cut).trimStart()}`)]
}

function asPosts(sentences: Claim[]): Post[] {
  return sentences.flatMap(({ text, spans }) =>
    pieces(text).map((piece): Post => ({ kind: 'summary', text: piece, spans })),
  )
}

/** Joins neighbours, the shortest pair first, for as long as there are too many. */
function joined(sentences: Claim[]): Claim[] {
  if (asPosts(sentences).length <= MOST_POSTS) return sentences
  const pairs = sentences.slice(1).map((second, at) => {
    const first = sentences[at] ?? second
    return { at, claim: { text: `${first.text} ${second.text}`, spans: [...first.spans, ...second.spans] } }
  })
  const [best] = pairs
    .filter(({ claim }) => claim.text.length <= POST_LENGTH)
    .sort((a, b) => a.claim.text.length - b.claim.text.length)
  return best ? joined(sentences.toSpliced(best.at, 2, best.claim)) : sentences
}

/**
 * A checked summary as 3 to 5 posts, in the very words that were checked. A short one is made up from `extras`;
 * a long one says how much of it is not shown.
 */
export function threadPosts(sentences: Claim[], extras: Post[]): Post[] {
  const whole = joined(sentences)
  const posts = asPosts(whole)
  if (posts.length <= MOST_POSTS) return [...posts, ...extras].slice(0, Math.max(FEWEST_POSTS, posts.length))
  const fitting = whole.findLastIndex((_, at) => asPosts(whole.slice(0, at + 1)).length < MOST_POSTS) + 1
  const shown = fitting > 0 ? asPosts(whole.slice(0, fitting)) : posts.slice(0, MOST_POSTS - 1)
  const rest: Post = {
    kind: 'context',
    text: 'The summary goes on, and may qualify this. Read the rest in Winnow.',
    spans: [],
  }
  return [...shown, rest, ...extras].slice(0, Math.max(FEWEST_POSTS, shown.length + 1))
}
