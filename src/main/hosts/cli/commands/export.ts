import { resolve } from 'node:path'
import { z } from 'zod'
import { memoRoutes } from '../../../../shared/api/memo'
import { examples, perform, type Register, readFlags } from '../command'
import { listProblems } from '../terminal'

const Flags = z.object({
  out: z.string().min(1).optional(),
  force: z.boolean().default(false),
  sources: z.boolean().default(false),
})

export const register: Register = (program) => {
  const command = program
    .command('export')
    .summary('write a Markdown file as a Word document')
    .description(
      `Writes a Markdown file as a Word document, with real headings, lists, tables and footnotes.${examples('winnow export notes.md', 'winnow export corpus/ferry/corpus-report.md --out report.docx')}`,
    )
    .argument('<file>', 'a draft, a report or any other Markdown file')
    .option('--out <file>', 'where to write it (default: beside the file; memo.docx for a memo’s draft)')
    .option('--sources', 'give each sourced sentence a footnote with its passage')
    .option('--force', 'replace a document that has been edited since Winnow wrote it')
  command.action((file: string) =>
    perform(command, async (cli) => {
      const { out, ...options } = readFlags(command, Flags)
      const exported = await cli.call(memoRoutes.exportDocx, {
        file: resolve(file),
        out: out && resolve(out),
        ...options,
      })
      listProblems('Warning', exported.warnings)
      return { json: exported, text: `Saved ${exported.file}` }
    }),
  )
}
