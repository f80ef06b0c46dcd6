import { voiceRoutes } from '../../shared/api/voice'
import type { Problem } from '../../shared/problem'
import type { EngineName } from '../../shared/settings'
import type { Dimension } from '../../shared/voice'
import { counted } from '../../shared/wording'
import { call } from '../engine/port'
import { createStore } from '../ui/store'
import { toast } from '../ui/toasts'

/** What is being done, in words, while it is. */
export const activity = createStore<string | null>(null)
/** What the last drop or build had to say. */
export const notes = createStore<Problem[]>([])

async function showing<T>(words: string, work: () => Promise<T>): Promise<T> {
  activity.set(words)
  try {
    return await work()
  } finally {
    activity.set(null)
  }
}

export async function build(engine: EngineName = 'local'): Promise<void> {
  const { samples, keptEdits, warnings } = await showing('Reading your samples', () =>
    call(voiceRoutes.build, { engine }),
  )
  notes.set(warnings.filter(({ file }) => !file))
  toast({
    text: `Built from ${counted(samples, 'sample')}.${keptEdits > 0 ? ` Kept ${counted(keptEdits, 'edit')} of yours.` : ''}`,
  })
}

/** Builds at once when there are enough, and offline: a drop never sends anything away. */
export async function addSamples(inputs: string[]): Promise<void> {
  const { added, missing, warnings } = await showing('Reading what you added', () =>
    call(voiceRoutes.addSamples, { inputs }),
  )
  notes.set([])
  if (added.length > 0 && missing === 0) await build()
  else toast({ text: added.length > 0 ? `Added ${counted(added.length, 'sample')}.` : 'There was nothing new to add.' })
  notes.set([...warnings, ...notes.get()])
}

export async function removeSample(name: string): Promise<void> {
  const { file } = await call(voiceRoutes.removeSample, { file: name })
  toast({ text: `Removed ${name}`, action: { label: 'Undo', run: () => call(voiceRoutes.restoreSample, { file }) } })
}

export async function editLine(dimension: Dimension | null, was: string | null, text: string | null): Promise<void> {
  await call(voiceRoutes.editLine, { dimension, was, text })
  toast({
    text: text === null ? 'Line removed. A rebuild will not bring it back.' : 'Saved in voice-profile.md',
    action: { label: 'Undo', run: () => call(voiceRoutes.editLine, { dimension, was: text, text: was }) },
  })
}
