import { resolve } from 'node:path'
import type { Command } from 'commander'
import { z } from 'zod'
import type { InputOf, OutputOf, Route } from '../../../shared/api/route'
import { CANCELLED, ProblemError, unwrap } from '../../../shared/problem'
import { EngineName } from '../../../shared/settings'
import { createWinnow, type Winnow } from '../../api/winnow'

/** Each file in `commands/` exports one of these as `register`. */
export type Register = (program: Command) => void

export const CommonFlags = z.object({
  workspace: z.string().optional(),
  engine: EngineName.optional(),
  json: z.boolean().default(false),
})
export type CommonFlags = z.infer<typeof CommonFlags>

export type Cli = {
  root: string
  winnow: Winnow
  /** Aborts on Ctrl-C. */
  signal: AbortSignal
  call<R extends Route>(route: R, input: InputOf<R>): Promise<OutputOf<R>>
}

/** `json` is printed with `--json`, and `text` without it. */
export type Result = { json: unknown; text: string; exitCode?: number }

export function examples(...lines: string[]): string {
  return `\n\nExamples:\n${lines.map((line) => `  ${line}`).join('\n')}`
}

export function readFlags<S extends z.ZodType>(command: Command, schema: S): z.output<S> {
  const parsed = schema.safeParse(command.optsWithGlobals())
  if (parsed.success) return parsed.data
  const [issue] = parsed.error.issues
  const flag = String(issue?.path[0]).replace(/[A-Z]/g, (letter) => `-${letter.toLowerCase()}`)
  throw new ProblemError({
    code: 'usage.flag',
    cause: `The value of --${flag} cannot be used: ${issue?.message}.`,
    next: 'Add --help to see how it is used.',
  })
}

export function onInterrupt(): AbortSignal {
  const controller = new AbortController()
  // Under the launcher one Ctrl-C arrives twice, so the handler has to stay.
  for (const signal of ['SIGINT', 'SIGTERM', 'SIGHUP']) process.on(signal, () => controller.abort())
  return controller.signal
}

/** Runs one command against the workspace, prints its result, and shuts the engine down. */
export async function perform(command: Command, work: (cli: Cli) => Promise<Result>): Promise<void> {
  const { workspace = '.', engine, json } = readFlags(command, CommonFlags)
  const root = resolve(workspace)
  const winnow = createWinnow({ root, mode: 'command', engine })
  const signal = onInterrupt()
  signal.addEventListener('abort', () => void winnow.close())
  try {
    const result = await work({
      root,
      winnow,
      signal,
      call: async (route, input) => unwrap(await winnow.call(route.name, input)) as never,
    })
    const output = json ? JSON.stringify(result.json, null, 2) : result.text.trimEnd()
    if (output !== '') process.stdout.write(`${output}\n`)
    process.exitCode = result.exitCode ?? 0
  } catch (error) {
    throw signal.aborted ? new ProblemError(CANCELLED) : error
  } finally {
    await winnow.close()
  }
}
