import { diffWords } from 'diff'
import type { ReactNode } from 'react'

export function WordDiff({ before, after }: { before: string; after: string }): ReactNode {
  let offset = 0
  return diffWords(before, after).map(({ value, added, removed }) => {
    const Tag = added ? 'ins' : removed ? 'del' : 'span'
    offset += value.length
    return <Tag key={offset}>{value}</Tag>
  })
}
