import { resolve } from 'node:path'
import { type TracedClaim, traceRoutes } from '../../../../shared/api/trace'
import { counted } from '../../../../shared/wording'
import { clipped } from '../../../text/sentences'
import { examples, perform, type Register } from '../command'
import { printable } from '../terminal'

function describe({ status, slide, text, reason, steps }: TracedClaim): string {
  const way = steps.map(
    ({ kind, label, text: words }) => `${kind}: ${label}${kind === 'passage' ? `: ${clipped(words, 160)}` : ''}`,
  )
  return [`[${status}] ${slide ? `Slide ${slide}: ` : ''}${text}`, ...(reason ? [reason] : []), ...way].join('\n    ')
}

export const register: Register = (program) => {
  const command = program
    .command('trace')
    .summary('follow each claim back to its source')
    .description(
      `Lists each claim of a report, a draft or a deck as sourced, stale or unsourced, with its way back.${examples('winnow trace corpus/ferry/corpus-report.md', 'winnow trace decks/ferry/slides.json --json')}`,
    )
    .argument('<file>', 'a report, a draft, or a deck’s source or folder')
  command.action((file: string) =>
    perform(command, async ({ call }) => {
      const json = await call(traceRoutes.file, { file: resolve(file) })
      const totals = ['sourced', 'stale', 'unsourced'].map(
        (status) => `${json.claims.filter((claim) => claim.status === status).length} ${status}`,
      )
      return {
        json,
        text: printable(
          [...json.claims.map(describe), `${counted(json.claims.length, 'claim')}: ${totals.join(', ')}.`].join('\n\n'),
        ),
      }
    }),
  )
}
