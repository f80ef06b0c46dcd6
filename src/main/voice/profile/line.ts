import { type Dimension, GENRES } from '../../../shared/voice'
import { replaceQuotations } from '../quotations'

/** One line of the profile, as far as it can be understood without a model. */
export type Line = {
  dimension: Dimension | null
  /** Without any "In memos:" that opens it. */
  text: string
  /** `text` in lower case, with each quoted phrase turned into “”, so that a phrase is never taken for an order. */
  wording: string
  quoted: string[]
  /** Set when the line holds for one genre only. */
  genre: string | null
  /** What it asks for: to flag every case, to flag past a limit, to flag none, or nothing. */
  order: 'never' | 'limit' | 'allow' | null
  /** The number after "over", "more than", "rarely pass" and the like. */
  limit: number | null
  /** The phrases after "except". */
  except: string[]
}

/** The genre of a piece that gives no sign of one. "In general:" opens a line that holds for every draft. */
export const NO_GENRE = 'general'
export const MODEL_MARK = 'Claude noticed: '

const LIMIT =
  /\b(?:over|more than|longer than|above|pass(?:es)?|past|beyond|exceeds?|exceeding|at most|up to|under|below|max(?:imum)?|limit(?:ed)?)(?: is| of| to|:)? (\d+(?:\.\d+)?)|(\d+) words (?:or (?:fewer|less)|at most|max)/g
const NEVER = /\b(?:never|avoids?|bans?|banned|flag|don't|do not|doesn't|does not)\b|^no\b/
const ALLOW =
  /^(?:allow|accept|sometimes|often|occasionally)\b|\b(?:is|are) (?:fine|ok|okay|allowed|welcome)\b|\b(?:don't|do not|never) (?:flag|mind)\b|^i (?:do |often |sometimes |can |may )?(?:use|like|love)\b/

/** "memos" and "Memo" are one genre. */
export function genreKey(genre: string): string {
  return genre
    .toLowerCase()
    .replace(/[^\p{L}\p{N}]/gu, '')
    .replace(/ies$/, 'y')
    .replace(/(?<=ch|sh|ss)es$|(?<!s)s$/, '')
}

/** "In memos": how a line for one genre opens. */
export function inGenre(genre: string): string {
  if (genre === NO_GENRE || genre.endsWith('s')) return `In ${genre}`
  return `In ${genre.replace(/(?<=[^aeiou])y$/, 'ie').replace(/(?<=[cs]h)$/, 'e')}s`
}

export function readLine(written: string, dimension: Dimension | null): Line {
  const plain = written.replace(/`([^`]+)`/g, '“$1”').replace(/\*+|(?<!\w)_|_(?!\w)/g, '')
  const scope = /^(?:in|for) (?:an? |my )?([\p{L}\p{N}-]+)[:,] +/iu.exec(plain)
  const named = genreKey(scope?.[1] ?? '')
  const isScoped = scope !== null && (dimension === 'tone by genre' || GENRES.includes(named))
  const genre = isScoped && named !== NO_GENRE ? named : null
  const text = isScoped ? plain.slice(scope?.[0].length) : plain
  const quoted: string[] = []
  const wording = replaceQuotations(text, (quotation) => {
    quoted.push(
      quotation
        .replace(/^.|[,.]?["”'’»]$/g, '')
        .replaceAll('’', "'")
        .trim(),
    )
    return '“”'
  })
    .toLowerCase()
    .replaceAll('’', "'")
  const exceptAt = wording.search(/\b(?:except|apart from|other than)\b/)
  const except = exceptAt < 0 ? [] : quoted.splice(wording.slice(0, exceptAt).split('“”').length - 1)
  const found = [...wording.matchAll(LIMIT)].at(-1)
  const limit = found ? Number(found[1] ?? found[2]) : null
  const isNever = NEVER.test(wording) || dimension === 'never does'
  const order = limit !== null ? 'limit' : ALLOW.test(wording) ? 'allow' : isNever ? 'never' : null
  // A model's remarks are for the user and for the model. They give the offline check no orders.
  if (written.startsWith(MODEL_MARK))
    return { dimension, text, wording: '', quoted: [], genre, order: null, limit: null, except: [] }
  return { dimension, text, wording, quoted, genre, order, limit, except }
}
