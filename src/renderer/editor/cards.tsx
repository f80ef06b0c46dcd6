import type { ReactNode } from 'react'
import type { Dismissal } from '../../shared/api/memo'
import { type VoiceFlag, voiceRoutes } from '../../shared/api/voice'
import { capitalised } from '../../shared/wording'
import { call } from '../engine/port'
import { Button } from '../ui/button'
import { keepInView } from '../ui/keys'
import { toast } from '../ui/toasts'
import { WordDiff } from '../ui/word-diff'

export type CardActions = {
  isOpen: boolean
  /** Whether A and D answer to it. */
  hasKeys?: boolean
  onOpen(): void
  onAccept(): unknown
  onDismiss(): unknown
}

type CardProps = CardActions & {
  tone: 'voice' | 'agreed' | 'disputed'
  title: string
  text: string
  /** What would take the place of `text`. Null offers nothing to accept. */
  proposal: string | null
  more?: ReactNode
  children: ReactNode
}

/** A finding: one line while it is closed; its reasons, the proposed wording and the choice while it is open. */
export function Card({ tone, title, text, proposal, more, children, ...actions }: CardProps): ReactNode {
  const { isOpen, hasKeys, onOpen, onAccept, onDismiss } = actions
  return (
    <li className={`finding-card ${tone}`} aria-current={isOpen} ref={isOpen ? keepInView : undefined}>
      <button type="button" className="finding-head" aria-expanded={isOpen} onClick={onOpen}>
        <strong>{title}</strong>
        {!isOpen && <span className="clip soft">{text}</span>}
      </button>
      {isOpen && (
        <div className="stack tight">
          <p className="finding-words">{proposal === null ? text : <WordDiff before={text} after={proposal} />}</p>
          {children}
          <div className="row wrap">
            {proposal !== null && (
              <Button kind="primary" shortcut={hasKeys ? 'A' : undefined} onClick={onAccept}>
                Accept
              </Button>
            )}
            <Button shortcut={hasKeys ? 'D' : undefined} onClick={onDismiss}>
              Dismiss
            </Button>
            <span className="grow" />
            {more}
          </div>
        </div>
      )}
    </li>
  )
}

async function switchOff(rule: string): Promise<void> {
  await call(voiceRoutes.setRule, { rule, on: false })
  toast({
    text: 'This kind of flag is now off in your voice profile.',
    action: { label: 'Undo', run: () => call(voiceRoutes.setRule, { rule, on: true }) },
  })
}

export function VoiceCard({ flag, ...actions }: CardActions & { flag: VoiceFlag }): ReactNode {
  const off = (
    <Button kind="quiet" onClick={() => switchOff(flag.rule)}>
      Turn off rule
    </Button>
  )
  return (
    <Card
      {...actions}
      tone="voice"
      title={capitalised(flag.dimension)}
      text={flag.text}
      proposal={flag.revision}
      more={off}
    >
      <p>{flag.reason}</p>
      {flag.revision === null && flag.advice && <p className="soft">{flag.advice}</p>}
    </Card>
  )
}

export function Dismissed({
  dismissed,
  onRestore,
}: {
  dismissed: Dismissal[]
  onRestore(dismissal: Dismissal): unknown
}): ReactNode {
  if (dismissed.length === 0) return null
  return (
    <details className="fold">
      <summary>
        Dismissed <span className="badge">{dismissed.length}</span>
      </summary>
      <ul>
        {dismissed.map((dismissal) => (
          <li key={dismissal.key} className="row">
            <span className="grow clip" title={dismissal.text}>
              <strong>{dismissal.label}</strong> <span className="soft">{dismissal.text}</span>
            </span>
            <Button onClick={() => onRestore(dismissal)}>Restore</Button>
          </li>
        ))}
      </ul>
    </details>
  )
}
