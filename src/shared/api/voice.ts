import { z } from 'zod'
import { EngineName } from '../settings'
import type { VoiceCheck } from '../voice'
import { route } from './route'

export type { VoiceCheck, VoiceFlag } from '../voice'

export const voiceRoutes = {
  /** Checks Markdown that need not be saved. `engine` defaults to `local`, so that typing never sends a draft away. */
  checkText: route(
    'voice.checkText',
    z.object({ text: z.string(), genre: z.string().optional(), engine: EngineName.default('local') }),
  ).returns<VoiceCheck>(),
  /** Switches one rule off or on again, by a line in voice-profile.md. */
  setRule: route('voice.setRule', z.object({ rule: z.string().regex(/^[a-z-]+$/), on: z.boolean() })).returns<null>(),
}
