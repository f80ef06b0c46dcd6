import { basename, dirname, parse } from 'node:path'
import { titleOf } from '../../../../shared/wording'

/** `essay-2017-06-19-on-maps.md` is “On maps”, and `memos/ferry/drafts/v2-draft.md` is “Ferry”. */
export function nameAsTitle(path: string): string {
  const name = basename(dirname(path)) === 'drafts' ? basename(dirname(dirname(path))) : parse(path).name
  return titleOf(name.replace(/^(?:\p{L}+-)?\d{4}-\d\d-\d\d-(?=.)/u, ''))
}
