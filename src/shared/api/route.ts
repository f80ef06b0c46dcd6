import type { z } from 'zod'

/** One thing that the engine offers. Both sides import it, so a call and its handler cannot drift apart. */
export type Route<Input extends z.ZodType = z.ZodType, Output = unknown> = {
  name: string
  input: Input
  /** Never set: it only carries the type. */
  output?: Output
}

export type InputOf<R extends Route> = z.input<R['input']>
export type OutputOf<R extends Route> = Exclude<R['output'], undefined>

export function route<Input extends z.ZodType>(
  name: string,
  input: Input,
): { returns<Output>(): Route<Input, Output> } {
  return { returns: () => ({ name, input }) }
}
