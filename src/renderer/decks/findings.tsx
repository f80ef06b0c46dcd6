import { CircleAlert, CircleCheck, TriangleAlert } from 'lucide-react'
import type { ReactNode } from 'react'
import { Empty } from '../ui/notice'

/** `slide` is the number of a picture, from 1. `offset` is a place in the source. */
export type StudioFinding = {
  severity: 'error' | 'warning'
  where: string
  message: string
  slide?: number
  offset?: number
  /** Where that is not the file in the editor. */
  file?: string
}

export function Findings({
  findings,
  current,
  onShow,
}: {
  findings: StudioFinding[]
  current: number
  onShow(finding: StudioFinding): void
}): ReactNode {
  if (findings.length === 0)
    return (
      <Empty icon={CircleCheck} title="Nothing to mend">
        The deck is checked after every change, for fit, contrast, headlines, notes and more.
      </Empty>
    )
  return (
    <ul className="stack tight">
      {[...new Map(findings.map((finding) => [finding.where + finding.message, finding]))].map(([key, finding]) => {
        const { severity, where, message, slide, offset } = finding
        const Icon = severity === 'error' ? CircleAlert : TriangleAlert
        const Tag = (slide ?? offset) === undefined ? 'div' : 'button'
        return (
          <li key={key}>
            <Tag
              className={`deck-finding ${severity}`}
              aria-current={slide === current}
              onClick={Tag === 'button' ? () => onShow(finding) : undefined}
            >
              <Icon role="img" aria-label={severity} />
              <span>
                <strong>{where}.</strong> {message}
              </span>
            </Tag>
          </li>
        )
      })}
    </ul>
  )
}
