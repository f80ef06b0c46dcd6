import { useEffect, useMemo, useState } from 'react'
import { type VoiceCheck, type VoiceFlag, voiceRoutes } from '../../shared/api/voice'
import { carryOver } from '../../shared/edits'
import type { Problem } from '../../shared/problem'
import { call, problemOf } from '../engine/port'
import { useChanges } from '../engine/use-query'

export type VoiceState = { check: VoiceCheck | undefined; flags: VoiceFlag[]; problem: Problem | null }

const CHECK_AFTER_MS = 350

/** Checks the text offline whenever typing pauses. Until the answer comes, the last flags follow their words. */
export function useVoiceFlags(text: string, genre?: string): VoiceState {
  const [last, setLast] = useState<{ text: string; check: VoiceCheck }>()
  const [problem, setProblem] = useState<Problem | null>(null)
  const profileChanges = useChanges('voice-profile.md', 'voice-samples')
  useEffect(() => {
    let isLatest = true
    const timer = setTimeout(async () => {
      try {
        const check = await call(voiceRoutes.checkText, { text, genre, engine: 'local' })
        if (!isLatest) return
        setLast({ text, check })
        setProblem(null)
      } catch (error) {
        if (isLatest) setProblem(problemOf(error))
      }
    }, CHECK_AFTER_MS)
    return () => {
      isLatest = false
      clearTimeout(timer)
    }
  }, [text, genre, profileChanges])
  const flags = useMemo(() => (last ? carryOver(last.check.flags, last.text, text) : []), [last, text])
  return { check: last?.check, flags, problem }
}
