import { once } from 'node:events'
import { mkdirSync } from 'node:fs'
import { resolve } from 'node:path'
import { z } from 'zod'
import { ProblemError } from '../../../../shared/problem'
import { createWinnow } from '../../../api/winnow'
import { appWorkspace } from '../../../workspace/recent'
import { hasDisplay, openOutside } from '../../../workspace/system'
import { CommonFlags, examples, onInterrupt, type Register, readFlags } from '../command'
import { runInElectron } from '../launch-electron'
import { say } from '../terminal'

const Flags = CommonFlags.extend({
  browser: z.boolean().default(false),
  open: z.boolean(),
  port: z.coerce.number().int().min(0).max(65_535).default(0),
})

async function openApp({ workspace, engine, json, browser, open, port }: z.infer<typeof Flags>): Promise<void> {
  const signal = onInterrupt()
  const switches = [workspace && `--workspace=${resolve(workspace)}`, engine && `--engine=${engine}`].filter(
    (each): each is string => Boolean(each),
  )
  if (!browser && open && hasDisplay() && (await runInElectron(switches, signal))) return

  const root = resolve(workspace ?? appWorkspace(process.env))
  mkdirSync(root, { recursive: true })
  const winnow = createWinnow({ root, mode: 'app', engine })
  try {
    const { serveInBrowser } = await import('../../browser/server')
    const host = await serveInBrowser(winnow, port)
    process.stdout.write(`${json ? JSON.stringify({ url: host.url, workspace: root }) : host.url}\n`)
    const opened = open && (await openOutside(host.url))
    say(
      `Winnow is running on ${root}. ${opened ? 'It has opened in your browser.' : 'Open the address above in a browser.'} Ctrl-C stops it.`,
    )
    if (!signal.aborted) await once(signal, 'abort')
    await host.close()
    process.exitCode = 130
  } finally {
    await winnow.close()
  }
}

export const register: Register = (program) => {
  program
    .description(
      `Turns a folder too big to read into a fact-checked report and a deck. With no command, it opens the app.${examples('winnow', 'winnow run ./comments --deck', 'winnow --browser --no-open')}`,
    )
    .option('--workspace <dir>', 'where the work is kept (default: the current folder; for the app, Documents/Winnow)')
    .option('--engine <name>', 'local (offline and free), claude, or server (a model on this computer)')
    .option('--json', 'print one JSON document')
    .option('--browser', 'serve the app to a browser, not in its own window')
    .option('--no-open', 'only print the app’s address')
    .option('--port <number>', 'the port for --browser (default: any free one)')
    .allowExcessArguments()
    .action(() => {
      const [unknown] = program.args
      if (unknown === undefined) return openApp(readFlags(program, Flags))
      const known = program.commands.map((command) => command.name()).join(', ')
      throw new ProblemError({
        code: 'usage.command',
        cause: `There is no command "${unknown}".`,
        next: `Use one of: ${known}.`,
      })
    })
  program.hook('preSubcommand', (_program, command) => {
    for (const each of [command, ...command.commands]) each.allowExcessArguments(false)
  })
}
