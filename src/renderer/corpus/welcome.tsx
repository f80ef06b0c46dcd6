import { FilePlus, FolderDown, FolderOpen, Rss } from 'lucide-react'
import type { ReactNode } from 'react'
import { workspaceRoutes } from '../../shared/api/workspace'
import type { PickKind } from '../../shared/bridge'
import { choosePaths } from '../engine/files'
import { call } from '../engine/port'
import { Button } from '../ui/button'
import { goTo } from '../ui/place'
import { addPaths, readInto } from './add'

const STEPS = [
  ['Scored', 'Every item, for what is new in it and how well it is backed.'],
  ['Checked', 'The best are summarised, and two checkers attack each summary.'],
  ['Reported', 'One page and a deck, where every claim leads to its passage.'],
]

export async function chooseAndAdd(kind: PickKind, open?: string): Promise<void> {
  const paths = await choosePaths(kind)
  if (paths) await addPaths(paths, open)
}

export async function trySample(): Promise<void> {
  const { corpus, inputs } = await call(workspaceRoutes.sample, {})
  await readInto(corpus, inputs)
}

export function Welcome(): ReactNode {
  return (
    <div className="welcome">
      <h1>Too much to read?</h1>
      <p className="prose soft">Give Winnow the whole pile. Get back one page that you can put your name to.</p>
      <div className="welcome-drop">
        <FolderDown aria-hidden />
        <h2>Drop a folder anywhere in this window</h2>
        <p className="soft">Public comments, papers or issues, as files or as one export.</p>
        <div className="row">
          <Button kind="primary" icon={FolderOpen} onClick={() => chooseAndAdd('folder')}>
            Choose a folder
          </Button>
          <Button icon={FilePlus} onClick={() => chooseAndAdd('files')}>
            Choose files
          </Button>
          <Button icon={Rss} onClick={() => goTo('sources', 'list', 'add')}>
            Fetch from the web
          </Button>
        </div>
      </div>
      <div className="row">
        <span className="soft">Nothing at hand? We invented a docket about a night ferry.</span>
        <Button onClick={trySample}>Try the sample</Button>
      </div>
      <ol className="welcome-steps">
        {STEPS.map(([title, text]) => (
          <li key={title}>
            <strong>{title}</strong>
            <p className="soft">{text}</p>
          </li>
        ))}
      </ol>
    </div>
  )
}
