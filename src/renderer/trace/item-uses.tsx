import type { ReactNode } from 'react'
import { traceRoutes, type Use } from '../../shared/api/trace'
import { titleOf } from '../../shared/wording'
import { useQuery } from '../engine/use-query'
import { hrefOf } from '../ui/place'

function nameOf({ place: [section, name = '', tab], slide }: Use): string {
  if (section === 'corpus') return tab === 'report' ? 'The report' : 'Its checked summary'
  return section === 'memos' ? `Memo: ${titleOf(name)}` : `Deck: ${titleOf(name)}, slide ${slide}`
}

export function ItemUses({ corpus, filename }: { corpus: string; filename: string }): ReactNode {
  const { data } = useQuery(traceRoutes.uses, { corpus, filename }, `corpus/${corpus}`, 'memos', 'decks')
  if (!data?.length) return null
  return (
    <div>
      <h3>Used in</h3>
      <ul>
        {[...Map.groupBy(data, nameOf)].map(([name, uses]) => (
          <li key={name}>
            <a href={hrefOf(...(uses[0]?.place ?? []))} title={uses.map(({ text }) => text).join('\n')}>
              {name}
            </a>
          </li>
        ))}
      </ul>
    </div>
  )
}
