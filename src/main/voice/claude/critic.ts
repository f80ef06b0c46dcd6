import { z } from 'zod'
import { connect } from '../../agents/claude/client'
import { type ClaudeEngine, readPrompt } from '../../agents/engine'
import type { TaskContext } from '../../jobs/protocol'
import type { Draft } from '../draft'
import type { Proposal } from '../flags'
import type { Profile } from '../profile/store'
import { Remark } from './saved'

const Reply = z.object({ flags: z.array(Remark) })
const SENTENCES_A_CALL = 80

/** Asks the model about the author's prose alone: code, tables and block quotations never leave the machine. */
export async function askCritic(
  engine: ClaudeEngine,
  context: TaskContext,
  { draft, profile, genre, local }: { draft: Draft; profile: Profile; genre?: string; local: Proposal[] },
): Promise<Remark[]> {
  const ask = connect(engine, context)
  const reasons = Map.groupBy(local, ({ sentence }) => sentence)
  const sentences = draft.prose.all.map((sentence, at) => ({
    sentence: at + 1,
    kind: sentence.block.kind,
    opensParagraph: sentence.at === 0,
    text: draft.text.slice(sentence.start, sentence.end),
    measured: reasons.get(sentence)?.map(({ reason }) => reason),
  }))
  const parts = Map.groupBy(sentences, (_sentence, at) => Math.floor(at / SENTENCES_A_CALL))
  // Settled, so that no call is still running, and costing, once a failure has been reported.
  const replies = await Promise.allSettled(
    [...parts].map(async ([part, draftSentences]) => {
      const { flags } = await ask({
        role: 'voice',
        system: readPrompt('voice-check'),
        data: {
          profile: profile.markdown,
          excerpts: profile.measures?.excerpts ?? [],
          genre,
          part: parts.size > 1 ? `${part + 1} of ${parts.size}` : undefined,
          draftSentences,
        },
        schema: Reply,
        maxTokens: 12_000,
        effort: 'medium',
      })
      return flags
    }),
  )
  return replies.flatMap((reply) => {
    if (reply.status === 'rejected') throw reply.reason
    return reply.value
  })
}
