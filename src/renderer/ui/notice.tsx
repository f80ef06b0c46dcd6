import { CircleAlert, Info, LoaderCircle, type LucideIcon, TriangleAlert } from 'lucide-react'
import type { ReactNode } from 'react'
import type { Problem } from '../../shared/problem'

const ICONS = { info: Info, warning: TriangleAlert, error: CircleAlert }

type Tone = keyof typeof ICONS

export function Notice({
  tone = 'info',
  actions,
  children,
}: {
  tone?: Tone
  actions?: ReactNode
  children: ReactNode
}): ReactNode {
  const Icon = ICONS[tone]
  return (
    <div className={`notice ${tone}`} role={tone === 'error' ? 'alert' : undefined}>
      <Icon aria-hidden />
      <div className="grow">{children}</div>
      {actions}
    </div>
  )
}

export function ProblemNotice({
  problem,
  tone = 'error',
  actions,
}: {
  problem: Problem | null | undefined
  tone?: Tone
  actions?: ReactNode
}): ReactNode {
  return (
    problem && (
      <Notice tone={tone} actions={actions}>
        {problem.file && (
          <>
            <code>{problem.file}</code>:{' '}
          </>
        )}
        <strong>{problem.cause}</strong> {problem.next}
      </Notice>
    )
  )
}

export function Waiting({ children }: { children: ReactNode }): ReactNode {
  return (
    <span className="row hint">
      <LoaderCircle aria-hidden className="spin" />
      {children}
    </span>
  )
}

export function Empty({
  icon: Icon,
  title,
  action,
  children,
}: {
  icon: LucideIcon
  title: string
  action?: ReactNode
  children?: ReactNode
}): ReactNode {
  return (
    <div className="empty">
      <Icon aria-hidden />
      <h2>{title}</h2>
      {children && <p>{children}</p>}
      {action}
    </div>
  )
}
