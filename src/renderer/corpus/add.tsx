import { type ReactNode, useState } from 'react'
import { corpusRoutes } from '../../shared/api/corpus'
import { intakeRoutes, type TablePreview } from '../../shared/api/intake'
import type { Drop } from '../../shared/api/run'
import { ProblemError } from '../../shared/problem'
import { counted, slugOf, titleOf } from '../../shared/wording'
import type { DropTarget } from '../app/navigation'
import { baseName, copying } from '../engine/files'
import { call } from '../engine/port'
import { startRun } from '../engine/runs'
import { Button } from '../ui/button'
import { Dialog } from '../ui/dialog'
import { goTo } from '../ui/place'
import { createStore } from '../ui/store'
import { ColumnGuess } from './column-guess'

/** A drop that holds tables, or could belong to a corpus that is already there. */
type Undecided = { inputs: string[]; tables: TablePreview[]; existing?: string; taken: string[]; name: string }

const undecided = createStore<Undecided | null>(null)

export async function readInto(corpus: string, inputs: string[], tables?: Drop['tables']): Promise<void> {
  await startRun({ corpus, drop: { inputs, tables } })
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
  copying.set('Looking through the files')
  const tables = await call(intakeRoutes.preview, { inputs }).finally(() => copying.set(null))
  if (!existing && tables.length === 0) return readInto(wanted, inputs)
  let name = wanted
  for (let number = 2; taken.includes(name); number++) name = `${wanted}-${number}`
  undecided.set({ inputs, tables, existing, taken, name })
}

export function corpusDropTarget(open?: string): DropTarget {
  return { label: 'Drop to have Winnow read these', take: (inputs) => addPaths(inputs, open) }
}

function Choice({ inputs, tables, existing, taken, name: suggested }: Undecided): ReactNode {
  const [name, setName] = useState(suggested)
  const [choices, setChoices] = useState<NonNullable<Drop['tables']>>({})
  const isTaken = taken.includes(slugOf(name))
  const close = (): void => undecided.set(null)
  const dropped = inputs.length === 1 ? baseName(inputs[0] ?? '') : counted(inputs.length, 'file')
  const actions = (
    <>
      <Button kind="quiet" onClick={close}>
        Cancel
      </Button>
      {existing && <Button onClick={() => readInto(existing, inputs, choices)}>Add to {titleOf(existing)}</Button>}
      <Button kind="primary" disabled={isTaken} onClick={() => readInto(slugOf(name), inputs, choices)}>
        {existing ? 'Start a new corpus' : 'Start reading'}
      </Button>
    </>
  )
  return (
    <Dialog
      title={existing ? `Where should ${dropped} go?` : 'Are these the right columns?'}
      onClose={close}
      actions={actions}
    >
      <p className="soft">
        {existing
          ? 'Items in one corpus are scored against each other and share one report.'
          : 'Each row becomes one item. Winnow has guessed where its text is and what to call it.'}
      </p>
      {tables.length > 0 && (
        <div className="column-guesses stack" tabIndex={-1}>
          {tables.map((table) => (
            <ColumnGuess
              key={table.shape}
              table={table}
              choice={choices[table.shape]}
              onChange={(choice) => setChoices({ ...choices, [table.shape]: choice })}
            />
          ))}
        </div>
      )}
      <label className="stack tight">
        {existing ? 'Name, if it is a new corpus' : 'Name of the corpus'}
        <input value={name} onChange={(event) => setName(event.target.value)} />
      </label>
      {isTaken && <p className="hint">A corpus has that name already.</p>}
    </Dialog>
  )
}

export function AddDialog(): ReactNode {
  const drop = undecided.use()
  return drop && <Choice key={drop.inputs.join()} {...drop} />
}
