import { resolve } from 'node:path'
import { z } from 'zod'
import { workbookRoutes } from '../../../../shared/api/workbook'
import { Slug } from '../../../../shared/corpus'
import { examples, perform, type Register, readFlags } from '../command'
import { onlyCorpus } from '../only-corpus'
import { listProblems } from '../terminal'

const Flags = z.object({ name: Slug.optional(), out: z.string().optional(), force: z.boolean().default(false) })

export const register: Register = (program) => {
  const command = program
    .command('export-scores')
    .summary('save a corpus’s scores as an Excel workbook')
    .description(
      `Saves every item’s scores, theme and stance as an .xlsx workbook.${examples('winnow export-scores', 'winnow export-scores --name ferry --out ferry.xlsx')}`,
    )
    .option('--name <slug>', 'the corpus (default: the only one)')
    .option('--out <file>', 'where to save it (default: scores.xlsx in the corpus’s folder)')
    .option('--force', 'replace a workbook that you have edited')
  command.action(() =>
    perform(command, async (cli) => {
      const { name, out, force } = readFlags(command, Flags)
      const saved = await cli.call(workbookRoutes.scores, {
        corpus: name ?? (await onlyCorpus(cli)),
        out: out && resolve(out),
        force,
      })
      listProblems('Warning', saved.warnings)
      return { json: saved, text: saved.file }
    }),
  )
}
