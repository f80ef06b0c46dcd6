import { type ReactNode, useState } from 'react'
import { corpusRoutes } from '../../shared/api/corpus'
import { ProblemError } from '../../shared/problem'
import { counted, slugOf, titleOf } from '../../shared/wording'
import type { DropTarget } from '../app/navigation'
import { baseName } from '../engine/files'
import { call } from '../engine/port'
import { startRun } from '../engine/runs'
import { Button } from '../ui/button'
import { Dialog } from '../ui/dialog'
import { goTo } from '../ui/place'
import { createStore } from '../ui/store'

/** A drop that could belong to a corpus that is already there. */
type Undecided = { inputs: string[]; existing: string; taken: string[]; name: string }

const undecided = createStore<Undecided | null>(null)

export async function readInto(corpus: string, inputs: string[]): Promise<void> {
  await startRun({ corpus, drop: { inputs } })
  undecided.set(null)
  goTo('corpus', corpus)
}

export async function addPaths(inputs: string[], open?: string): Promise<void> {
  const [first] = inputs
  if (!first)
    throw new ProblemError({
      code: 'input.empty',
      cause: 'There are no files in what you dropped.',
      next: 'Choose a folder or a file that holds the comments, papers or issues.',
    })
  const wanted = slugOf(baseName(first).replace(/\.\w{1,8}$/, ''))
  const taken = await call(corpusRoutes.list, {})
  const existing = [open, wanted].find((slug) => slug !== undefined && taken.includes(slug))
  if (!existing) return readInto(wanted, inputs)
  let name = wanted
  for (let number = 2; taken.includes(name); number++) name = `${wanted}-${number}`
  undecided.set({ inputs, existing, taken, name })
}

export function corpusDropTarget(open?: string): DropTarget {
  return { label: 'Drop to have Winnow read these', take: (inputs) => addPaths(inputs, open) }
}

function Choice({ inputs, existing, taken, name: suggested }: Undecided): ReactNode {
  const [name, setName] = useState(suggested)
  const isTaken = taken.includes(slugOf(name))
  const close = (): void => undecided.set(null)
  const actions = (
    <>
      <Button kind="quiet" onClick={close}>
        Cancel
      </Button>
      <Button onClick={() => readInto(existing, inputs)}>Add to {titleOf(existing)}</Button>
      <Button kind="primary" disabled={isTaken} onClick={() => readInto(slugOf(name), inputs)}>
        Start a new corpus
      </Button>
    </>
  )
  return (
    <Dialog
      title={`Where should ${inputs.length === 1 ? baseName(inputs[0] ?? '') : counted(inputs.length, 'file')} go?`}
      onClose={close}
      actions={actions}
    >
      <p className="soft">Items in one corpus are scored against each other and share one report.</p>
      <label className="stack tight">
        Name, if it is a new corpus
        <input value={name} onChange={(event) => setName(event.target.value)} />
      </label>
      {isTaken && <p className="hint">A corpus has that name already.</p>}
    </Dialog>
  )
}

export function AddDialog(): ReactNode {
  const drop = undecided.use()
  return drop && <Choice {...drop} />
}
