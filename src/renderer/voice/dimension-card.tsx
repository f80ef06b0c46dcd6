import { Pencil, Plus, Trash2, Undo2 } from 'lucide-react'
import { type ReactNode, useId, useState } from 'react'
import type { Dimension, Plot, ProfileLine } from '../../shared/voice'
import { capitalised, counted } from '../../shared/wording'
import { Button } from '../ui/button'
import { attempt } from '../ui/toasts'
import { editLine } from './actions'
import { SmallPlot } from './plot'

const EXAMPLES: Record<Dimension, string> = {
  'sentence length': 'Keep sentences under 30 words',
  hedging: 'Never says “arguably”',
  openings: 'Never starts a sentence with “However”',
  closings: 'Never says “Kind regards”',
  vocabulary: 'Say “riders”, not “customers”',
  structure: 'Paragraphs have at most 5 sentences',
  'tone by genre': 'In memos: never uses contractions',
  'never does': 'Never says “going forward”',
}

const focus = (input: HTMLElement | null): void => input?.focus()

function LineEditor({
  dimension,
  was,
  onClose,
}: {
  dimension: Dimension | null
  was: string | null
  onClose(): void
}): ReactNode {
  const [typed, setTyped] = useState(was ?? '')
  async function save(): Promise<void> {
    const text = typed.replace(/\s+/g, ' ').trim() || null
    if (text !== was) await editLine(dimension, was, text)
    onClose()
  }
  return (
    <div className="row">
      <textarea
        ref={focus}
        className="grow"
        rows={1}
        aria-label="Line of the profile"
        placeholder={dimension ? `Such as: ${EXAMPLES[dimension]}` : undefined}
        value={typed}
        onChange={(event) => setTyped(event.target.value)}
        onKeyDown={(event) => {
          if (event.key === 'Escape') onClose()
          if (event.key !== 'Enter' || event.nativeEvent.isComposing) return
          event.preventDefault()
          void attempt(save)
        }}
      />
      <Button kind="primary" onClick={save}>
        Save
      </Button>
      <Button kind="quiet" onClick={onClose}>
        Cancel
      </Button>
    </div>
  )
}

function Line({ dimension, text, quote, isOwn, isChecked }: ProfileLine): ReactNode {
  const [isEditing, setIsEditing] = useState(false)
  return (
    <li className="voice-line">
      {isEditing ? (
        <LineEditor dimension={dimension} was={text} onClose={() => setIsEditing(false)} />
      ) : (
        <div className="row">
          <p className="grow">
            {text} {isOwn && <span className="badge accent">Yours</span>}{' '}
            {isChecked && <span className="badge good">Checked</span>}
          </p>
          <Button kind="quiet" icon={Pencil} label={`Edit: ${text}`} onClick={() => setIsEditing(true)} />
          <Button
            kind="quiet"
            icon={Trash2}
            label={`Remove: ${text}`}
            onClick={() => editLine(dimension, text, null)}
          />
        </div>
      )}
      {isOwn && !isChecked && (
        <p className="hint">
          The offline check cannot act on this line; only Claude reads it. To rule out a phrase, put it in quotation
          marks after “Never”.
        </p>
      )}
      {quote && <blockquote title={quote.file}>{quote.text}</blockquote>}
    </li>
  )
}

type Props = { dimension: Dimension | null; lines: ProfileLine[]; removed: ProfileLine[]; plots: Plot[] }

export function DimensionCard({ dimension, lines, removed, plots }: Props): ReactNode {
  const heading = useId()
  const [isAdding, setIsAdding] = useState(false)
  return (
    <section className="card voice-card" aria-labelledby={heading}>
      <div className="stack tight">
        <h2 id={heading}>{capitalised(dimension ?? 'your other notes')}</h2>
        {plots.map((plot) => (
          <SmallPlot key={plot.title} {...plot} />
        ))}
      </div>
      <div className="stack tight">
        <ul>
          {[...new Map(lines.map((line) => [line.text, line])).values()].map((line) => (
            <Line key={line.text} {...line} />
          ))}
        </ul>
        {isAdding ? (
          <LineEditor dimension={dimension} was={null} onClose={() => setIsAdding(false)} />
        ) : (
          <div>
            <Button kind="quiet" icon={Plus} onClick={() => setIsAdding(true)}>
              Add a line
            </Button>
          </div>
        )}
        {removed.length > 0 && (
          <details>
            <summary className="hint">{counted(removed.length, 'finding')} that you removed or changed</summary>
            {removed.map(({ text }) => (
              <div key={text} className="row">
                <p className="grow soft">{text}</p>
                <Button kind="quiet" icon={Undo2} onClick={() => editLine(dimension, null, text)}>
                  Restore
                </Button>
              </div>
            ))}
          </details>
        )}
      </div>
    </section>
  )
}
