import { Check, Hand, PenLine, UserCheck } from 'lucide-react'
import type { ReactNode } from 'react'
import type { Verdict } from '../../../shared/corpus'
import type { CheckedSummary } from '../../../shared/facts'

export const VERDICT_NAMES: Record<Verdict, string> = {
  accept: 'Corrections accepted',
  keep: 'Kept as written',
  exclude: 'Left out',
}

const LABELS = {
  clean: ['good', Check, 'Clean'],
  'agreed-issue': ['accent', PenLine, 'Corrected'],
  disputed: ['warning', Hand, 'Disputed'],
} as const

export function LabelBadge({
  checked: { label, verdict },
}: {
  checked: Pick<CheckedSummary, 'label' | 'verdict'>
}): ReactNode {
  const [tone, Icon, text] = verdict ? ['', UserCheck, VERDICT_NAMES[verdict]] : LABELS[label]
  return (
    <span className={`badge ${tone}`}>
      <Icon aria-hidden />
      {text}
    </span>
  )
}
