import { slugOf } from './wording'

/** A folder name for `title` that is none of `taken`, even on a disk that ignores letter case. */
export function freeSlug(title: string, taken: string[]): string {
  const names = new Set(taken.map((name) => name.normalize('NFC').toLowerCase()))
  const wanted = /[\p{L}\p{N}]/u.test(title) ? slugOf(title) : 'untitled'
  // Windows allows no folder by these names.
  if (/^(?:con|prn|aux|nul|com\d|lpt\d)$/.test(wanted)) names.add(wanted)
  let slug = wanted
  for (let copy = 2; names.has(slug); copy++) slug = `${wanted}-${copy}`
  return slug
}
