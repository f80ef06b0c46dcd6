import type { ReactNode } from 'react'
import { type Debate, FAULT_NAMES } from '../../../shared/facts'
import type { Span } from '../../../shared/span'

const CHECKERS = [
  ['A', 'looks for what is wrong or unsupported'],
  ['B', 'looks for overstatement and missing context'],
] as const

export function Findings({ findings, onOpen }: { findings: Debate['findings']; onOpen(span: Span): void }): ReactNode {
  return CHECKERS.map(([checker, task]) => {
    const own = findings.filter((finding) => finding.checker === checker)
    return (
      <section key={checker} className="card stack tight" aria-label={`Checker ${checker}`}>
        <p>
          <strong>Checker {checker}</strong> <span className="soft">{task}</span>
        </p>
        {own.length === 0 && <p className="soft">Nothing found.</p>}
        {own.map(({ claim, kind, material, agreed, explanation, evidence }) => (
          <div key={`${claim}${kind}${explanation}`} className="finding stack tight">
            <div className="row">
              <span className={material ? 'badge bad' : 'badge'}>{FAULT_NAMES[kind]}</span>
              <span className="hint">
                Sentence {claim + 1} ·{' '}
                {agreed ? 'both checkers' : material ? 'this checker only' : 'a note, which holds nothing'}
              </span>
            </div>
            <p>{explanation}</p>
            {evidence && (
              <button type="button" className="evidence" title="Show it in the source" onClick={() => onOpen(evidence)}>
                {evidence.quote}
              </button>
            )}
          </div>
        ))}
      </section>
    )
  })
}
