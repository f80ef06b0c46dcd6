import type { DraftFormat, VoiceCheck } from '../../shared/voice'
import { type Engine, engineLabel, roleKey } from '../agents/engine'
import type { TaskContext } from '../jobs/protocol'
import { keyOf } from '../text/hash'
import { readSaved, type Saved, save } from './claude/saved'
import { type Draft, openDraft, statedGenre } from './draft'
import { driftOf } from './drift/drift'
import { type Proposal, toFlags } from './flags'
import { localProposals } from './local-check'
import { type Profile, readProfile } from './profile/store'

export type DraftText = {
  root: string
  text: string
  format: DraftFormat
  genre?: string
  /** Used when neither `genre` nor the front matter gives one. */
  likelyGenre?: string
  /** For messages. */
  file?: string
}

type Examined = { draft: Draft; profile: Profile; genre?: string; local: Proposal[] }

/** Gives a model's answer on the draft, or null for the offline check alone. */
export type Critic = (examined: Examined) => Promise<Saved | null>

export async function checkWith(input: DraftText, critic: Critic): Promise<VoiceCheck> {
  const draft = openDraft(input.text, input.format, input.file)
  const profile = readProfile(input.root)
  const nothing = {
    sentences: draft.prose.sentences.length,
    drift: 0,
    flags: [],
    engine: 'local',
    droppedQuotes: 0,
    warnings: [],
  }
  if (!profile) return { hasProfile: false, ...nothing }

  const genre = input.genre ?? statedGenre(input.text) ?? input.likelyGenre
  const fingerprint = profile.measures?.fingerprint
  const local = localProposals(draft, profile.orders, fingerprint?.tokens ?? new Map(), genre)
  const answer = await critic({ draft, profile, genre, local })
  const { proposals, droppedQuotes } = answer
    ? (await import('./claude/place')).withRemarks(draft, local, answer.remarks, profile.orders, genre)
    : { proposals: local, droppedQuotes: 0 }
  return {
    hasProfile: true,
    ...nothing,
    drift: fingerprint ? driftOf(draft.prose, fingerprint) : 0,
    flags: toFlags(draft.text, proposals).map(draft.inFile),
    engine: answer?.engine ?? 'local',
    droppedQuotes,
    warnings: profile.warnings,
  }
}

export function checkText(
  { engine, ...input }: DraftText & { engine: Engine },
  context: TaskContext,
): Promise<VoiceCheck> {
  return checkWith(input, async (examined) => {
    if (engine.name === 'local') return null
    const asked = keyOf(roleKey(engine, 'voice'), examined.profile.markdown, examined.genre, input.format)
    const saved = readSaved(input.root, input.text)
    if (saved?.asked === asked) return saved
    const remarks = await (await import('./claude/critic')).askCritic(engine, context, examined)
    const answer = { asked, engine: engineLabel(engine, 'voice'), remarks }
    save(input.root, input.text, answer)
    return answer
  })
}
