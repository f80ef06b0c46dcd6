import { RefreshCw } from 'lucide-react'
import type { ReactNode } from 'react'
import { corpusRoutes } from '../../../shared/api/corpus'
import { call } from '../../engine/port'
import { startRun } from '../../engine/runs'
import { useQuery } from '../../engine/use-query'
import { Button } from '../../ui/button'
import { ProblemNotice } from '../../ui/notice'
import { createStore } from '../../ui/store'

type Edit = { text: string; was: string }

// Kept outside the component, so that a look at another tab loses no typing.
const edits = createStore<Record<string, Edit | undefined>>({})

const QUESTION = /^(##[ \t]+Question[^\n]*\n)[\s\S]*?(?=^## |$(?![\s\S]))/im

function questionIn(rubric: string): string {
  return (
    QUESTION.exec(rubric)?.[0]
      .replace(/^.*\n|<!--[\s\S]*?-->/g, '')
      .replace(/^\s+|\n+$/g, '')
      .replaceAll('\n', ' ') ?? ''
  )
}

function withQuestion(rubric: string, question: string): string {
  const section = `## Question\n\n${question}\n\n`
  return QUESTION.test(rubric) ? rubric.replace(QUESTION, () => section) : `${rubric.trimEnd()}\n\n${section}`
}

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
      <label className="stack tight">
        What do you want to find out?
        <input
          placeholder="Should the night ferry be cut?"
          value={questionIn(text)}
          onChange={(event) => type(withQuestion(text, event.target.value))}
        />
      </label>
      <textarea
        aria-label="Text of the rubric"
        spellCheck={false}
        value={text}
        onChange={(event) => type(event.target.value)}
      />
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
