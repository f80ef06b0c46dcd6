import { basename, extname, resolve } from 'node:path'
import { z } from 'zod'
import { templateRoutes } from '../../../../shared/api/template'
import { examples, perform, type Register, readFlags } from '../command'
import { listProblems } from '../terminal'

const path = z
  .string()
  .transform((given) => resolve(given))
  .optional()
const Flags = z.object({ out: path, crtx: path, force: z.boolean().default(false) })

export const register: Register = (program) => {
  const template = program
    .command('template')
    .summary('look into a PowerPoint template, or pack it to hand on')
    .description(
      `Looks into a template, or packs it. To build on one, put it in template/ or pass --template to deck build.${examples('winnow template inspect brand.potx --out brand', 'winnow template pack brand.potx --out brand.skill')}`,
    )

  const inspect = template
    .command('inspect')
    .summary('list a template’s layouts, placeholders, content areas, colours and fonts')
    .description(
      `Writes TEMPLATE.md, which describes the file, and a style.yaml with its palette, fonts, sizes and margins.${examples('winnow template inspect brand.potx --out brand --crtx bars.crtx', 'winnow template inspect last-year.pdf --out decks/review')}`,
    )
    .argument('<file>', 'a .pptx, .potx or .pdf')
    .option('--out <folder>', 'where the two files go (default: nothing is written, and the description is printed)')
    .option('--crtx <file>', 'a chart template, whose look goes into style.yaml')
    .option('--force', 'replace files that were edited since Winnow wrote them')
  inspect.action((file: string) =>
    perform(inspect, async ({ call }) => {
      const { summary, ...found } = await call(templateRoutes.inspect, {
        ...readFlags(inspect, Flags),
        file: resolve(file),
      })
      listProblems('Warning', found.warnings)
      return { json: found, text: found.files.join('\n') || summary }
    }),
  )

  const pack = template
    .command('pack')
    .summary('pack a template with a page on how to use it')
    .description(
      `Writes a zip of SKILL.md and the template without its slides, and an example deck beside it.${examples('winnow template pack brand.potx --out brand.skill')}`,
    )
    .argument('<file>', 'a .pptx or .potx')
    .option('--out <file>', 'NAME.skill (default: the template’s name, in this folder)')
    .option('--force', 'replace files that were edited since Winnow wrote them')
  pack.action((file: string) =>
    perform(pack, async ({ call }) => {
      const { out = resolve(`${basename(file, extname(file))}.skill`), force } = readFlags(pack, Flags)
      const packed = await call(templateRoutes.pack, { file: resolve(file), out, force })
      listProblems('Warning', packed.warnings)
      return { json: packed, text: `${packed.file}\n${packed.example}` }
    }),
  )
}
