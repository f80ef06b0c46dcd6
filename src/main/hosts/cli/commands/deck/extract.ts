import { resolve } from 'node:path'
import { z } from 'zod'
import { ExtractOptions, existingDeckRoutes } from '../../../../../shared/api/existing-deck'
import { counted } from '../../../../../shared/wording'
import { examples, perform, type Register, readFlags } from '../../command'
import { listProblems, say } from '../../terminal'

const Flags = ExtractOptions.extend({
  out: z.string().transform((path) => resolve(path)),
  to: z.string().toLowerCase().pipe(ExtractOptions.shape.to.unwrap()).optional(),
})

export const register: Register = (deck) => {
  const command = deck
    .command('extract')
    .summary('turn a PowerPoint deck into a source that can be edited and built')
    .description(
      `Reads a deck into a source with its template, or into Markdown. The deck is only read.${examples('winnow deck extract talk.pptx --out content', 'winnow deck extract talk.pptx --out talk/slides.json', 'winnow deck extract talk.pptx --out talk.md --slides 3,7-9')}`,
    )
    .argument('<deck>', 'a .pptx file')
    .requiredOption('--out <path>', 'a folder, a .json file or a .md file')
    .option('--to <kind>', 'content, slides or markdown (default: as --out ends; else content)')
    .option('--slides <list>', 'only these slides: 3,7-9')
    .option('--force', 'move files that are in the way to a folder beside them')
  command.action((file: string) =>
    perform(command, async ({ call }) => {
      const extracted = await call(existingDeckRoutes.extract, { ...readFlags(command, Flags), file: resolve(file) })
      listProblems('Warning', extracted.warnings)
      say(`Extracted ${counted(extracted.slides, 'slide')}.`)
      return { json: extracted, text: extracted.out }
    }),
  )
}
