import { readFileSync } from 'node:fs'
import { workspaceRoutes } from '../../../../shared/api/workspace'
import { unsealed } from '../../../workspace/guarded'
import { CommonFlags, examples, perform, type Register, readFlags } from '../command'
import { followRun, runResult } from '../follow-run'

export const register: Register = (program) => {
  const command = program
    .command('demo')
    .summary('run the whole job on an invented docket')
    .description(
      `Runs the whole job on an invented docket, offline unless told otherwise, and prints its report.${examples('winnow demo', 'winnow demo --workspace ./try-winnow')}`,
    )
  command.action(() =>
    perform(command, async (cli) => {
      const { corpus, inputs } = await cli.call(workspaceRoutes.sample, {})
      const { engine = 'local' } = readFlags(command, CommonFlags)
      const state = await followRun(
        cli,
        { corpus, engine, drop: { inputs }, options: { deck: true } },
        engine === 'local',
      )
      const result = runResult(state)
      return {
        ...result,
        text: state.report ? `${unsealed(readFileSync(state.report, 'utf8'))}\n${result.text}` : result.text,
      }
    }),
  )
}
