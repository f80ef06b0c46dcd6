import { CircleDashed, Link2, TriangleAlert } from 'lucide-react'
import type { ReactNode } from 'react'
import type { ClaimStatus, TracedClaim } from '../../shared/api/trace'
import { counted } from '../../shared/wording'
import { Button } from '../ui/button'
import { Notice } from '../ui/notice'
import './trace.css'

const STATUSES = {
  sourced: ['good', Link2, 'Sourced'],
  stale: ['warning', TriangleAlert, 'Stale'],
  unsourced: ['', CircleDashed, 'Unsourced'],
} as const

export function StatusBadge({ status }: { status: ClaimStatus }): ReactNode {
  const [tone, Icon, text] = STATUSES[status]
  return (
    <span className={`badge ${tone}`}>
      <Icon aria-hidden />
      {text}
    </span>
  )
}

type Props = { claims: TracedClaim[]; onOpen(claim: TracedClaim): void }

export function ClaimList({ claims, onOpen }: Props): ReactNode {
  return (
    <ul className="claim-list" aria-label="Claims">
      {claims.map((claim) => (
        <li key={`${claim.range?.start}/${claim.slide}/${claim.field}`}>
          <button type="button" onClick={() => onOpen(claim)}>
            <StatusBadge status={claim.status} /> {claim.text}
          </button>
        </li>
      ))}
    </ul>
  )
}

export function StaleNotice({ claims, onOpen }: Props): ReactNode {
  const stale = claims.filter(({ status }) => status === 'stale')
  const [first] = stale
  return (
    first && (
      <Notice tone="warning" actions={<Button onClick={() => onOpen(first)}>Show the first</Button>}>
        <strong>A source has changed.</strong> {counted(stale.length, 'claim here is', 'claims here are')} stale.
      </Notice>
    )
  )
}
