import { RefreshCw } from 'lucide-react'
import type { ReactNode } from 'react'
import { corpusRoutes } from '../../../shared/api/corpus'
import { call } from '../../engine/port'
import { startRun } from '../../engine/runs'
import { useQuery } from '../../engine/use-query'
import { Button } from '../../ui/button'
import { ProblemNotice } from '../../ui/notice'
import { createStore } from '../../ui/store'
import { RubricForm } from './rubric-form'

type Edit = { text: string; was: string }

// Kept outside the component, so that a look at another tab loses no typing.
const edits = createStore<Record<string, Edit | undefined>>({})

export function RubricEditor({ corpus, isRunning }: { corpus: string; isRunning: boolean }): ReactNode {
  const { data, problem } = useQuery(corpusRoutes.rubric, { corpus }, `corpus/${corpus}`)
  const edit = edits.use()[corpus]
  const text = edit?.text ?? data?.text ?? ''
  const setEdit = (next?: Edit): void => edits.set({ ...edits.get(), [corpus]: next })
  const type = (typed: string): void => setEdit({ text: typed, was: edit?.was ?? data?.text ?? '' })
  async function scoreAgain(): Promise<void> {
    if (edit) await call(corpusRoutes.saveRubric, { corpus, ...edit })
    setEdit()
    await startRun({ corpus })
  }
  return (
    <aside className="detail rubric" aria-label="Rubric">
      <header>
        <h2>Rubric</h2>
        <p className="hint">Your question, and what counts. Saved as rubric.md.</p>
      </header>
      <ProblemNotice problem={problem} />
      <RubricForm text={text} onChange={type} />
      <div className="row end">
        {edit ? (
          <Button kind="quiet" onClick={() => setEdit()}>
            Discard edits
          </Button>
        ) : (
          data &&
          data.text !== data.standard && (
            <Button kind="quiet" onClick={() => type(data.standard)}>
              Use the standard rubric
            </Button>
          )
        )}
        <Button icon={RefreshCw} disabled={!edit || isRunning} onClick={scoreAgain}>
          Save and score again
        </Button>
      </div>
    </aside>
  )
}
