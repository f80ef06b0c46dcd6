import { Library, LoaderCircle, Plus } from 'lucide-react'
import type { ReactNode } from 'react'
import { corpusRoutes } from '../../shared/api/corpus'
import { titleOf } from '../../shared/wording'
import { NavGroup, NavLink, type Section } from '../app/navigation'
import { useRuns } from '../engine/runs'
import { useQuery } from '../engine/use-query'
import { Button } from '../ui/button'
import { goTo } from '../ui/place'
import { corpusDropTarget } from './add'
import './corpus.css'
import { CorpusScreen } from './corpus-screen'

function Nav(): ReactNode {
  const { data: corpora } = useQuery(corpusRoutes.list, {}, 'corpus')
  const runs = useRuns()
  return (
    <NavGroup title="Reading" action={<Button kind="quiet" icon={Plus} label="New corpus" onClick={() => goTo()} />}>
      {corpora?.length === 0 && <p className="hint">Folders that you drop appear here.</p>}
      {corpora?.map((slug) => (
        <NavLink
          key={slug}
          to={['corpus', slug]}
          icon={Library}
          after={runs.get(slug)?.status === 'running' && <LoaderCircle className="spin" aria-label="Running" />}
        >
          {titleOf(slug)}
        </NavLink>
      ))}
    </NavGroup>
  )
}

export const section: Section = {
  id: 'corpus',
  order: 10,
  Nav,
  Screen: CorpusScreen,
  dropTarget: ([corpus]) => corpusDropTarget(corpus),
}
