import { resolve } from 'node:path'
import { z } from 'zod'
import { CheckOptions, type DeckCheck, deckCheckRoutes } from '../../../../../shared/api/deck-check'
import { counted } from '../../../../../shared/wording'
import { examples, perform, type Register, readFlags } from '../../command'
import { printable } from '../../terminal'

const path = z
  .string()
  .transform((given) => resolve(given))
  .optional()
const Flags = CheckOptions.omit({ engine: true }).extend({
  contentDir: path,
  report: path,
  maxCost: z.coerce.number().min(0).optional(),
})

function describe({ status, slides, errors, warnings, fixes_applied, notes, report }: DeckCheck): string {
  const lines = (kind: string, entries: DeckCheck['fixes_applied']): string[] =>
    entries.map(({ slide, rule, message }) => `${kind}${slide ? `, slide ${slide}` : ''}: ${message} (${rule})`)
  return printable(
    [
      ...lines('Fixed', fixes_applied),
      ...lines('Error', errors),
      ...lines('Warning', warnings),
      ...notes.map((note) => `Note: ${note}`),
      `${status === 'passed' ? 'Passed' : 'Failed'}: ${counted(slides, 'slide')}, ${counted(errors.length, 'error')}, ${counted(warnings.length, 'warning')}.`,
      ...(report ? [`Report: ${report}`] : []),
    ].join('\n'),
  )
}

export const register: Register = (deck) => {
  const command = deck
    .command('check')
    .summary('find what is wrong with a deck')
    .description(
      `Checks a deck’s source, or a built .html, .pdf or .pptx. It exits 3 when it finds errors.${examples('winnow deck check slides.json --delivery-context live', 'winnow deck check talk.html --fix --report check.md', 'winnow deck check talk.pdf --vision "Are the charts readable?" --engine claude')}`,
    )
    .argument('<file>', 'a source, or a built deck')
    .option('--delivery-context <context>', 'live, pre-read or standalone (default: the deck’s own, else standalone)')
    .option('--visual-mode <mode>', 'generated (charts must be vectors), reused or mixed (default: mixed)')
    .option('--fix', 'mend what is safe to mend, in HTML')
    .option('--slides <list>', 'only these slides, counted as they come out: 3,7-9')
    .option('--content-dir <folder>', 'compare the number of slides with this content folder')
    .option('--vision [prompt]', 'have Claude look at the rendered slides')
    .option('--max-cost <usd>', 'never spend more than this on --vision')
    .option('--report <file>', 'write the findings as Markdown too')
  command.action((file: string) =>
    perform(command, async ({ call }) => {
      const checked = await call(deckCheckRoutes.file, { ...readFlags(command, Flags), file: resolve(file) })
      return { json: checked, text: describe(checked), exitCode: checked.status === 'failed' ? 3 : 0 }
    }),
  )
}
