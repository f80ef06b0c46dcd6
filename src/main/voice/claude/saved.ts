import { z } from 'zod'
import { keyOf } from '../../text/hash'
import { readDerivedJson, toJson, writeSafely } from '../../workspace/files'
import { scratchPath } from '../../workspace/paths'

/** A flag as the model words it. `sentence` counts from 1. */
export const Remark = z.object({
  sentence: z.int(),
  quote: z.string(),
  dimension: z.string(),
  reason: z.string(),
  revision: z.string().nullable(),
})
export type Remark = z.infer<typeof Remark>

/** A model's answer on one exact text. It lets `voice apply` make what the user saw, and a second check cost nothing. */
const Saved = z.object({ asked: z.string(), engine: z.string(), remarks: z.array(Remark) })
export type Saved = z.infer<typeof Saved>

const pathFor = (root: string, text: string): string => scratchPath(root, 'voice', `${keyOf(text)}.json`)

export function readSaved(root: string, text: string): Saved | null {
  return readDerivedJson(pathFor(root, text), Saved)
}

export function save(root: string, text: string, saved: Saved): void {
  writeSafely(pathFor(root, text), toJson(saved))
}
