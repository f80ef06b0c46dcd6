import { parse, resolve } from 'node:path'
import { z } from 'zod'
import { corpusRoutes } from '../../../../shared/api/corpus'
import { Drop, RunOptions } from '../../../../shared/api/run'
import { Slug } from '../../../../shared/corpus'
import { ProblemError } from '../../../../shared/problem'
import { slugOf } from '../../../../shared/wording'
import { type Cli, examples, perform, type Register, readFlags } from '../command'
import { followRun, runResult } from '../follow-run'

const Flags = RunOptions.extend({
  name: Slug.optional(),
  yes: z.boolean().default(false),
  maxCost: z.coerce.number().min(0).optional(),
})

async function defaultName({ call }: Cli, inputs: string[]): Promise<string> {
  if (inputs[0]) return slugOf(parse(inputs[0]).name)
  const [only, ...others] = await call(corpusRoutes.list, {})
  if (only && others.length === 0) return only
  throw new ProblemError({
    code: 'usage.no-input',
    cause: only
      ? `This workspace has several corpora: ${[only, ...others].join(', ')}.`
      : 'There is nothing to run on.',
    next: only ? 'Say which with --name.' : 'Name a folder or a file, as in: winnow run ./comments',
  })
}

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
      const corpus = name ?? (await defaultName(cli, inputs))
      return runResult(await followRun(cli, { corpus, drop: { ...readFlags(command, Drop), inputs }, options }, yes))
    }),
  )
}
