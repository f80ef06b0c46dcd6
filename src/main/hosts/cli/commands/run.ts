import { parse, resolve } from 'node:path'
import { z } from 'zod'
import { Drop, RunOptions } from '../../../../shared/api/run'
import { Slug } from '../../../../shared/corpus'
import { slugOf } from '../../../../shared/wording'
import { examples, perform, type Register, readFlags } from '../command'
import { followRun, runResult } from '../follow-run'
import { onlyCorpus } from '../only-corpus'

const Flags = RunOptions.extend({
  name: Slug.optional(),
  yes: z.boolean().default(false),
  maxCost: z.coerce.number().min(0).optional(),
})

export const register: Register = (program) => {
  const command = program
    .command('run')
    .summary('score, summarise, check and report on a folder')
    .description(
      `Takes in folders and files, then runs or resumes every stage.${examples('winnow run ./comments --name ferry --deck', 'winnow run --name ferry --engine claude --max-cost 5 --yes', 'winnow run ./papers --json')}`,
    )
    .argument('[input...]', 'folders and files to add')
    .option('--name <slug>', 'the corpus (default: the name of the first input)')
    .option('-y, --yes', 'approve the scores and the cost without being asked')
    .option('--until <stage>', 'stop early: scored, summarized or checked')
    .option('--deck', 'build a deck from the report')
    .option('--max-cost <usd>', 'never spend more than this')
    .option('--batch', 'send model work through the Message Batches API: half the price, up to a day a stage')
    .option('--text-column <name>', 'the column of a table that holds the text')
    .option('--id-column <name>', 'the column that names each row')
    .option('--renew-digest', 'write the digest of the corpus again; a model then scores every item again')
    .option('--force', 'replace summaries, reports and decks that you have edited')
  command.action((given: string[]) =>
    perform(command, async (cli) => {
      const { name, yes, ...options } = readFlags(command, Flags)
      const inputs = given.map((input) => resolve(input))
      const corpus = name ?? (inputs[0] ? slugOf(parse(inputs[0]).name) : await onlyCorpus(cli))
      return runResult(await followRun(cli, { corpus, drop: { ...readFlags(command, Drop), inputs }, options }, yes))
    }),
  )
}
