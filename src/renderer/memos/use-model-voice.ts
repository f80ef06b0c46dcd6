import { type ReactNode, useMemo } from 'react'
import { memoRoutes } from '../../shared/api/memo'
import { type VoiceFlag, voiceRoutes } from '../../shared/api/voice'
import { workspaceRoutes } from '../../shared/api/workspace'
import { carryOver } from '../../shared/edits'
import { counted } from '../../shared/wording'
import { useConsent } from '../editor/consent'
import { call } from '../engine/port'
import { useQuery } from '../engine/use-query'
import { createStore } from '../ui/store'
import { toast } from '../ui/toasts'

export type ModelVoice = {
  /** The offline flags, with the model's in place of those that they overlap. */
  flags: VoiceFlag[]
  /** Missing while the engine is the offline one. */
  action: { label: string; run(): Promise<void> } | undefined
  dialog: ReactNode
}

const answers = createStore<Record<string, { text: string; flags: VoiceFlag[] }>>({})

/** A model reads the draft only when the user asks, since that may cost money and send it away. */
export function useModelVoice(slug: string, text: string, offline: VoiceFlag[]): ModelVoice {
  const engine = useQuery(workspaceRoutes.info, {}, 'winnow.json').data?.settings.engine ?? 'local'
  const answer = answers.use()[slug]
  const { ask, dialog } = useConsent()
  async function run(): Promise<void> {
    const notice = engine === 'claude' ? 'The draft and your voice profile will be sent to Anthropic.' : null
    if (!(await ask(notice, await call(memoRoutes.estimateVoice, { text, engine })))) return
    const [own, read] = await Promise.all([
      call(voiceRoutes.checkText, { text }),
      call(voiceRoutes.checkText, { text, engine }),
    ])
    const isNew = ({ key, revision }: VoiceFlag): boolean =>
      !own.flags.some((flag) => flag.key === key && flag.revision === revision)
    const flags = read.flags.filter(isNew)
    answers.set({ ...answers.get(), [slug]: { text, flags } })
    toast({ text: `${read.engine} read the draft, and added or reworded ${counted(flags.length, 'flag')}.` })
  }
  const flags = useMemo(() => {
    const added = answer ? carryOver(answer.flags, answer.text, text) : []
    return [
      ...added,
      ...offline.filter((flag) => !added.some(({ start, end }) => start < flag.end && flag.start < end)),
    ]
  }, [answer, text, offline])
  const label = engine === 'claude' ? 'Ask Claude for a closer reading' : 'Ask your model for a closer reading'
  return { flags, dialog, action: engine === 'local' ? undefined : { label, run } }
}
