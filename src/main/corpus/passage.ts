import type { Passage } from '../../shared/api/corpus'
import type { Span } from '../../shared/span'
import { relocate } from '../text/spans'
import { corpusPaths } from '../workspace/paths'
import { itemNameOf, readManifest, readSource } from './files/items'

export function readPassage({ root, span }: { root: string; span: Span }): Passage {
  const { text } = readSource(root, span.file)
  const slug = /^corpus\/([^/]+)\/pipeline\/00-raw\//.exec(span.file)?.[1]
  const name = itemNameOf(span.file)
  const item = slug
    ? readManifest(corpusPaths({ root, slug })).items.find(({ filename }) => filename === name)
    : undefined
  return { file: span.file, item: item ?? null, text, range: relocate(text, span) }
}
