import type { ReactNode } from 'react'
import { wholeScore } from '../../shared/corpus'

export function Score({ value, name }: { value: number | null; name: string }): ReactNode {
  if (value === null) return null
  const score = wholeScore(value)
  return (
    <span className={score >= 4 ? 'score high' : 'score'} title={`${name} ${score} of 5`}>
      {score}
    </span>
  )
}
