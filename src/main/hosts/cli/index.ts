import '../../workspace/compile-cache'
import { readFileSync } from 'node:fs'
import { join } from 'node:path'
import { Command, CommanderError } from 'commander'
import { INSTALL_ROOT } from '../../workspace/install'
import { toProblem } from '../../workspace/problems'
import type { Register } from './command'
import { exitCodeOf, reportProblem } from './terminal'

// The launcher's channel closes when it dies, even by SIGKILL. Every write is safe against a sudden end.
if (process.env.WINNOW_LAUNCHER && process.channel) {
  process.on('disconnect', () => process.kill(process.pid, 'SIGKILL'))
  process.channel.unref()
}
// A reader such as `head` may close the pipe early.
process.stdout.on('error', () => {})

const { version } = JSON.parse(readFileSync(join(INSTALL_ROOT, 'package.json'), 'utf8'))
const program = new Command('winnow')
  .version(version)
  .exitOverride()
  .configureHelp({ showGlobalOptions: true })
  .configureOutput({ outputError: () => {} })

for (const register of Object.values(
  import.meta.glob<Register>('./commands/*.ts', { eager: true, import: 'register' }),
))
  register(program)

try {
  await program.parseAsync()
} catch (error) {
  const problem =
    error instanceof CommanderError
      ? {
          code: 'usage.arguments',
          cause:
            error.code === 'commander.help'
              ? 'That needs a subcommand.'
              : error.message
                  .replace(/^error: (.)/, (_all, first: string) => first.toUpperCase())
                  .replace(/\n/g, ' ')
                  .replace(/(?<![.)])$/, '.'),
          next: 'Add --help to see how it is used.',
        }
      : toProblem(error)
  if (!(error instanceof CommanderError && error.exitCode === 0)) {
    reportProblem(problem, process.argv.includes('--json'))
    process.exitCode = exitCodeOf(problem)
  }
}
