import { z } from 'zod'
import type { Problem } from '../problem'
import { EngineName } from '../settings'
import {
  type BuiltProfile,
  type CheckedFile,
  DIMENSIONS,
  DRAFT_FORMATS,
  type VoiceCheck,
  type VoiceOverview,
} from '../voice'
import { route } from './route'

export type { VoiceCheck, VoiceFlag } from '../voice'

const Genre = z.string().trim().min(1).max(60)
const LineText = z.string().trim().min(1).max(5000).nullable()

export const voiceRoutes = {
  /** Checks a text that need not be saved. `engine` defaults to `local`, so that typing never sends a draft away. */
  checkText: route(
    'voice.checkText',
    z.object({
      text: z.string(),
      format: z.enum(DRAFT_FORMATS).default('markdown'),
      /** Else the front matter's; else Markdown is taken for a memo. */
      genre: z.string().optional(),
      engine: EngineName.default('local'),
    }),
  ).returns<VoiceCheck>(),
  checkFile: route(
    'voice.checkFile',
    z.object({ file: z.string(), genre: Genre.optional(), engine: EngineName.optional() }),
  ).returns<CheckedFile>(),
  /** Saves the next version. Without `accept` it makes every safe revision. `file` is null when there was none to make. */
  apply: route(
    'voice.apply',
    z.object({
      file: z.string(),
      accept: z.array(z.string()).optional(),
      genre: Genre.optional(),
      engine: EngineName.optional(),
    }),
  ).returns<{ file: string | null; applied: string[]; left: number }>(),
  /** Switches one rule off or on again, by a line in voice-profile.md. */
  setRule: route('voice.setRule', z.object({ rule: z.string().regex(/^[a-z-]+$/), on: z.boolean() })).returns<null>(),

  overview: route('voice.overview', z.object({})).returns<VoiceOverview>(),
  build: route(
    'voice.build',
    z.object({ samples: z.string().optional(), engine: EngineName.optional() }),
  ).returns<BuiltProfile>(),
  /** Changes, adds (`was` is null) or removes (`text` is null) one line of the profile. */
  editLine: route(
    'voice.editLine',
    z.object({ dimension: z.enum(DIMENSIONS).nullable(), was: LineText, text: LineText }),
  ).returns<null>(),
  addSamples: route('voice.addSamples', z.object({ inputs: z.array(z.string()), genre: Genre.optional() })).returns<{
    added: string[]
    missing: number
    warnings: Problem[]
  }>(),
  setGenre: route('voice.setGenre', z.object({ file: z.string(), genre: Genre })).returns<{ file: string }>(),
  /** Moves a sample to voice-samples/.removed, and gives its name there for `restoreSample`. */
  removeSample: route('voice.removeSample', z.object({ file: z.string() })).returns<{ file: string }>(),
  restoreSample: route('voice.restoreSample', z.object({ file: z.string() })).returns<{ file: string }>(),
}
