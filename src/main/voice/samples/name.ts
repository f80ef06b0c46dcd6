import { basename, dirname, extname } from 'node:path'
import { GENRES } from '../../../shared/voice'
import { slugOf } from '../../../shared/wording'
import { genreKey, NO_GENRE } from '../profile/line'

const NAMED = /^(\p{L}[\p{L}\p{M}-]*?)[-_ ](\d{4}(?:-?\d\d){0,2})(?:[-_ ](.*))?$/u

/** In characters: how far down a greeting may stand. */
const LETTERHEAD = 800

const stemOfName = (file: string): string => basename(file, extname(file))

function knownGenre(words: string): string | undefined {
  return words
    .replace(/\be-mail/gi, 'email')
    .split(/[^\p{L}]+/u)
    .map(genreKey)
    .find((word) => GENRES.includes(word))
}

/** From a name like `memo-2026-03-01-fares.md`; else from a telling word in the name or folder, the file's type or a greeting. */
export function guessGenre(source: string, text: string): string {
  const [, named, date = ''] = NAMED.exec(stemOfName(source)) ?? []
  const known = knownGenre(named ?? stemOfName(source))
  if (named && date.length > 4 && (known || /^[\p{Ll}\p{M}-]+$/u.test(named))) return slugOf(named)
  if (/\.(?:eml|mbox|msg)$/i.test(source)) return 'email'
  const greeting = /^(?:(Dear)|Hi|Hello)\b[^\n]{0,60}(?<![.!?])$/m.exec(text.slice(0, LETTERHEAD))
  return known ?? knownGenre(basename(dirname(source))) ?? (greeting ? (greeting[1] ? 'letter' : 'email') : NO_GENRE)
}

/** `<genre>-<date>-<slug>.md`. A date in the old name is kept; else `date` is used. */
export function sampleName(source: string, genre: string, date: Date): string {
  const stem = stemOfName(source)
  const [, , dated, rest] = NAMED.exec(stem) ?? []
  const day = /\d{4}-\d\d-\d\d/.exec(stem)?.[0] ?? date.toISOString().slice(0, 10)
  const words = (dated === day && rest ? rest : stem).replace(day, '')
  const kind = genre.replace(/[^\p{L}\p{M}]+/gu, ' ').trim() || NO_GENRE
  return `${slugOf(kind)}-${day}-${/[\p{L}\p{N}]/u.test(words) ? slugOf(words) : 'sample'}.md`
}
