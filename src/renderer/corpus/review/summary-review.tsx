import { type ReactNode, useState } from 'react'
import { reviewRoutes } from '../../../shared/api/review'
import type { Verdict } from '../../../shared/corpus'
import { type CheckedSummary, paragraphOf, usableSentences } from '../../../shared/facts'
import type { Span } from '../../../shared/span'
import { call } from '../../engine/port'
import { Button } from '../../ui/button'
import { ClaimText } from '../../ui/claim-text'
import { useKeys } from '../../ui/keys'
import { Scroll, SourcePane } from '../../ui/source-pane'
import { WordDiff } from '../../ui/word-diff'
import { Findings } from './findings'
import { LabelBadge } from './label-badge'

type Props = {
  corpus: string
  checked: CheckedSummary
  onDecide(verdict: Verdict | null): Promise<void>
  onEdited(): void
}

const MEANINGS = {
  clean: 'Neither checker found anything material. It goes into the report as it is.',
  'agreed-issue': 'Both checkers found the same fault. It goes into the report corrected.',
  disputed: 'Only one checker made a material finding. It stays out of the report until you decide.',
}

export function SummaryReview({ corpus, checked, onDecide, onEdited }: Props): ReactNode {
  const { summary, findings, label, verdict, proposed } = checked
  const [draft, setDraft] = useState<string | null>(null)
  const [chosen, setChosen] = useState<Span>()
  const span =
    chosen ??
    findings.find(({ material, evidence }) => material && evidence)?.evidence ??
    summary.sentences.flatMap(({ spans }) => spans)[0]
  const [before, after] = [paragraphOf(summary.sentences), paragraphOf(proposed)]
  const hasFaults = label !== 'clean'
  const edit = (): void => setDraft(paragraphOf(usableSentences(checked) ?? summary.sentences))
  useKeys(
    draft === null
      ? {
          e: edit,
          x: () => onDecide('exclude'),
          ...(hasFaults && { a: () => onDecide('accept'), d: () => onDecide('keep') }),
        }
      : {},
  )
  async function save(text: string): Promise<void> {
    onEdited()
    await call(reviewRoutes.edit, { corpus, filename: summary.filename, text })
    setDraft(null)
    setChosen(undefined)
  }
  return (
    <>
      <Scroll label="Summary and findings">
        <div className="stack tight">
          <div className="row">
            <h2 className="clip">{summary.filename}</h2>
            <LabelBadge checked={checked} />
            {summary.edited && <span className="badge">Edited by you</span>}
          </div>
          <p className="soft">
            {verdict ? (
              <button type="button" className="link" onClick={() => onDecide(null)}>
                Take your decision back
              </button>
            ) : (
              MEANINGS[label]
            )}
          </p>
        </div>
        {draft === null ? (
          <>
            <p className="prose">
              {before === after ? (
                summary.sentences.map((claim) => (
                  <ClaimText key={claim.text} claim={claim} open={span} onOpen={setChosen} />
                ))
              ) : (
                <WordDiff before={before} after={after} />
              )}
            </p>
            <div className="row wrap">
              {hasFaults && (
                <Button kind="primary" shortcut="A" onClick={() => onDecide('accept')}>
                  Accept
                </Button>
              )}
              {hasFaults && (
                <Button shortcut="D" onClick={() => onDecide('keep')}>
                  Reject
                </Button>
              )}
              <Button shortcut="E" onClick={edit}>
                Edit
              </Button>
              <Button kind="quiet" shortcut="X" onClick={() => onDecide('exclude')}>
                Leave out
              </Button>
            </div>
          </>
        ) : (
          <>
            <textarea
              className="prose"
              aria-label="Your wording of the summary"
              rows={10}
              // biome-ignore lint/a11y/noAutofocus: the user has just asked to edit this
              autoFocus
              value={draft}
              onChange={(event) => setDraft(event.target.value)}
            />
            <div className="row">
              <Button kind="primary" disabled={draft.trim() === ''} onClick={() => save(draft)}>
                Save and check again
              </Button>
              <Button kind="quiet" onClick={() => setDraft(null)}>
                Cancel
              </Button>
            </div>
          </>
        )}
        <Findings findings={findings} onOpen={setChosen} />
        <p className="hint">
          <strong>Our reading, not fact-checked.</strong> {summary.assumption?.text} {summary.reason} Summary:{' '}
          {summary.engine}. Checkers: {checked.engine}.
        </p>
      </Scroll>
      {span && <SourcePane span={span} />}
    </>
  )
}
