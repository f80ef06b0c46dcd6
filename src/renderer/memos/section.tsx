import { NotebookPen, Plus } from 'lucide-react'
import { lazy, type ReactNode, Suspense } from 'react'
import { memoRoutes } from '../../shared/api/memo'
import { titleOf } from '../../shared/wording'
import { NavGroup, NavLink, type Section } from '../app/navigation'
import '../editor/editor.css'
import { useQuery } from '../engine/use-query'
import { Button } from '../ui/button'
import { goTo } from '../ui/place'
import './memos.css'
import { addSources } from './sources-pane'
import { importDrafts, StartScreen } from './start-screen'

// The editor is large, and the window should not wait for it.
const MemoScreen = lazy(async () => ({ default: (await import('./memo-screen')).MemoScreen }))

function Nav(): ReactNode {
  const { data: memos } = useQuery(memoRoutes.list, {}, 'memos')
  return (
    <NavGroup title="Memos" action={<Button kind="quiet" icon={Plus} label="New memo" onClick={() => goTo('memos')} />}>
      {memos?.length === 0 && <p className="hint">What you write appears here.</p>}
      {memos?.map((slug) => (
        <NavLink key={slug} to={['memos', slug]} icon={NotebookPen}>
          {titleOf(slug)}
        </NavLink>
      ))}
    </NavGroup>
  )
}

function Screen({ path: [memo] }: { path: string[] }): ReactNode {
  return memo ? (
    <Suspense>
      <MemoScreen slug={memo} />
    </Suspense>
  ) : (
    <StartScreen />
  )
}

export const section: Section = {
  id: 'memos',
  order: 20,
  Nav,
  Screen,
  dropTarget: ([memo]) =>
    memo
      ? { label: 'Drop to check this memo against these', take: (inputs) => addSources(memo, inputs) }
      : { label: 'Drop to start a memo from this', take: importDrafts },
}
