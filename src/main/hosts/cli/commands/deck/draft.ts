import { resolve } from 'node:path'
import { z } from 'zod'
import { type Drafted, DraftRequest, deckDraftRoutes } from '../../../../../shared/api/deck-draft'
import { Slug } from '../../../../../shared/corpus'
import { DECK_TYPE_NAMES } from '../../../../../shared/deck-types'
import { counted, dollars } from '../../../../../shared/wording'
import { examples, perform, type Register, readFlags } from '../../command'
import { listProblems, say } from '../../terminal'

const Flags = DraftRequest.omit({ deck: true, sources: true, engine: true }).extend({
  name: Slug.optional(),
  slides: z.coerce.number().int().min(1).max(200).optional(),
  maxCost: z.coerce.number().min(0).optional(),
})

function describe({ deck, spec, narrative, source, slides, voiceFlags }: Drafted): string {
  return [
    `${counted(slides, 'slide')} drafted.`,
    `Spec:      ${spec}`,
    narrative && `Narrative: ${narrative}`,
    source && `Slides:    ${source}`,
    voiceFlags &&
      `The voice check has ${counted(voiceFlags.length, 'flag')} on the notes${voiceFlags.length > 0 ? `; winnow voice check "${source}" lists them` : ''}.`,
    source
      ? `Next: winnow deck build "${source}"`
      : `Edit it as you like, then carry on with: winnow deck draft --name ${deck}`,
  ]
    .filter(Boolean)
    .join('\n')
}

export const register: Register = (deck) => {
  const command = deck
    .command('draft')
    .summary('draft a deck from a report, a memo or notes')
    .description(
      `Writes the spec, then the narrative, then slides.json. A file that you have edited is obeyed, and never overwritten.${examples(
        'winnow deck draft memo.md --audience "The board" --type "Board Update"',
        'winnow deck draft corpus/ferry --audience Analysts --type "Research Readout" --name readout --until spec',
        'winnow deck draft --name readout',
        'winnow deck draft memo.md --spec deck-spec.md',
      )}`,
    )
    .argument('[source...]', 'a corpus or its report; memos, notes, tables and figures')
    .option('--audience <who>', 'who the deck is for')
    .option('--type <type>', DECK_TYPE_NAMES.join(', '))
    .option('--spec <file>', 'follow this deck-spec.md, in place of --audience and --type')
    .option('--takeaway <sentence>', 'the one thing to remember (default: the material’s own conclusion)')
    .option('--slides <n>', 'the slide budget')
    .option('--delivery-context <context>', 'live, pre-read or standalone (default: pre-read)')
    .option('--name <slug>', 'the deck (default: the name of the first source)')
    .option('--until <step>', 'stop early, to edit: spec or narrative')
    .option('--max-cost <usd>', 'never spend more than this')
    .option('--force', 'replace files that you have edited')
  command.action((given: string[]) =>
    perform(command, async ({ call }) => {
      const { name, spec, ...flags } = readFlags(command, Flags)
      const request = {
        ...flags,
        deck: name,
        spec: spec && resolve(spec),
        sources: given.map((source) => resolve(source)),
      }
      const { cost } = await call(deckDraftRoutes.estimate, request)
      if (cost > 0) say(`Drafting with Claude. A whole draft costs about ${dollars(cost)}.`)
      const drafted = await call(deckDraftRoutes.draft, request)
      listProblems('Warning', drafted.warnings)
      return { json: drafted, text: describe(drafted) }
    }),
  )
}
