import { z } from 'zod'

export type Range = { start: number; end: number }

/** A passage of a file. `file` is relative to the workspace; offsets are string indices into its extracted text. */
export const Span = z.object({ file: z.string(), start: z.int().min(0), end: z.int().min(0), quote: z.string() })
export type Span = z.infer<typeof Span>

/** A sentence with the passages that it rests on. */
export const Claim = z.object({ text: z.string(), spans: z.array(Span) })
export type Claim = z.infer<typeof Claim>
