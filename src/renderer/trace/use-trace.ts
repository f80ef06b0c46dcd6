import { useEffect, useState } from 'react'
import { type TracedClaim, traceRoutes } from '../../shared/api/trace'
import { useQuery } from '../engine/use-query'

const PAUSE_MS = 400
const NONE: TracedClaim[] = []

/** The claims of a file, traced again whenever anything that they could rest on changes. `text` is as it is being typed. */
export function useTrace(file: string | undefined, text?: string): TracedClaim[] {
  const [settled, setSettled] = useState(text)
  useEffect(() => {
    const timer = setTimeout(() => setSettled(text), PAUSE_MS)
    return () => clearTimeout(timer)
  }, [text])
  return (
    useQuery(traceRoutes.file, file ? { file, text: settled } : null, 'corpus', 'memos', 'decks').data?.claims ?? NONE
  )
}
