import { resolve } from 'node:path'
import { z } from 'zod'
import {
  type CheckedClaim,
  describeLabels,
  type FactCheck,
  type FactCheckEstimate,
  factsRoutes,
} from '../../../../shared/api/facts'
import { Slug } from '../../../../shared/corpus'
import { CANCELLED, ProblemError } from '../../../../shared/problem'
import { describeEstimate } from '../../../../shared/run'
import { counted, dollars, formatCount } from '../../../../shared/wording'
import { oneLine } from '../../../text/sentences'
import { type Cli, examples, perform, type Register, type Result, readFlags } from '../command'
import { canAsk, confirm, listProblems, printable, say, showProgress } from '../terminal'

const Flags = z.object({
  source: z.array(z.string()).default([]),
  corpus: Slug.optional(),
  pairs: z.string().optional(),
  web: z.boolean().default(false),
  yes: z.boolean().default(false),
  force: z.boolean().default(false),
  maxCost: z.coerce.number().min(0).optional(),
})
type Flags = z.infer<typeof Flags>

const JOB = 'command'

function usage(cause: string): ProblemError {
  return new ProblemError({
    code: 'usage.arguments',
    cause,
    next: 'Use it as in: winnow facts check draft.md --source report.pdf',
  })
}

/** The user is told before anything leaves the machine, and asked where there is someone to ask. */
async function begin(cli: Cli, estimate: FactCheckEstimate, yes: boolean): Promise<void> {
  if (estimate.notice) {
    say(`${estimate.notice}\nEstimate: ${describeEstimate(estimate)}`)
    if (!yes && canAsk() && !(await confirm('Go on?', cli.signal)))
      throw new ProblemError({ ...CANCELLED, next: 'Nothing was sent.' })
  }
  cli.winnow.subscribe((event) => {
    if (event.type === 'facts')
      showProgress(
        `${event.progress.activity}  ${formatCount(event.progress.done)} of ${formatCount(event.progress.total)}`,
      )
  })
}

function finish(result: Omit<FactCheck, 'claims' | 'report'>, text: string): Result {
  showProgress('')
  listProblems('Warning', result.warnings)
  listProblems('Failed', result.failures)
  if (result.calls > 0) say(`${counted(result.calls, 'call')} to ${result.engine}, ${dollars(result.cost)}.`)
  return { json: result, text: printable(text), exitCode: result.failures.length > 0 ? 1 : 0 }
}

function describeIssue({ id, label, text, findings, correction }: CheckedClaim): string {
  return [
    `${id} (${label === 'disputed' ? 'disputed' : 'agreed'}) ${oneLine(text)}`,
    ...findings.filter(({ material }) => material).map(({ checker, explanation }) => `    ${checker}: ${explanation}`),
    ...(correction === null ? [] : [`    Correction: ${oneLine(correction) || 'remove the sentence.'}`]),
  ].join('\n')
}

async function checkFile(cli: Cli, file: string, { source, yes, corpus, web, force, maxCost }: Flags): Promise<Result> {
  const request = {
    file: resolve(file),
    sources: source.map((path) => resolve(path)),
    corpus,
    web,
    force,
    maxCost,
    job: JOB,
  }
  await begin(cli, await cli.call(factsRoutes.estimateFile, request), yes)
  const result = await cli.call(factsRoutes.checkFile, request)
  if (source.length === 0 && !corpus && !web)
    say('There was nothing to check against. Add --source FILE or --corpus SLUG.')
  const issues = result.claims
    .filter(({ label }) => label === 'disputed' || label === 'agreed-issue')
    .map(describeIssue)
  return finish(result, [...issues, `${describeLabels(result.claims)}\nReport: ${result.report}`].join('\n\n'))
}

async function checkPairs(cli: Cli, file: string, { yes, maxCost }: Flags): Promise<Result> {
  const request = { file: resolve(file), maxCost, job: JOB }
  await begin(cli, await cli.call(factsRoutes.estimatePairs, request), yes)
  const result = await cli.call(factsRoutes.checkPairs, request)
  return finish(
    result,
    result.results
      .map(({ id, label, support }) => `${oneLine(String(id))}\t${label}\t${support.toFixed(3)}`)
      .join('\n'),
  )
}

export const register: Register = (program) => {
  const facts = program
    .command('facts')
    .summary('have two checkers attack a draft')
    .description('Fact-checks a draft, and saves the corrections that you accept.')

  const check = facts
    .command('check')
    .summary('check each claim of a draft against its sources')
    .description(
      `Has two independent checkers attack each claim, and writes <name>-fact-check.md beside the draft.${examples('winnow facts check memo.md --source study.pdf notes/', 'winnow facts check memo.md --corpus ferry --engine claude --web', 'winnow facts check --pairs pairs.jsonl --json')}`,
    )
    .argument('[file]', 'the draft')
    .option('--source <file...>', 'files or folders to check against')
    .option('--corpus <slug>', 'a corpus to check against')
    .option('--pairs <file>', 'check lines of {id, source, summary} in place of a draft')
    .option('--web', 'let Claude’s checker A search and fetch the web')
    .option('-y, --yes', 'send the text to the model without being asked')
    .option('--max-cost <usd>', 'never spend more than this')
    .option('--force', 'replace a report that you have edited')
  check.action((file: string | undefined) =>
    perform(check, (cli) => {
      const flags = readFlags(check, Flags)
      if (flags.pairs === undefined) {
        if (file === undefined) throw usage('No draft was named. It goes before --source.')
        return checkFile(cli, file, flags)
      }
      if (file || flags.source.length > 0 || flags.corpus || flags.web)
        throw usage('With --pairs each line brings its own source, so no draft or other source can be named.')
      return checkPairs(cli, flags.pairs, flags)
    }),
  )

  const apply = facts
    .command('apply')
    .summary('save the next version, with corrections')
    .description(
      `Saves the next version of a checked draft. Without --accept it makes the corrections that both checkers agree on.${examples('winnow facts apply v2-voiced.md', 'winnow facts apply v2-voiced.md --accept c3,c7')}`,
    )
    .argument('<file>', 'the draft')
    .option('--accept <ids>', 'the claims to correct, as in c3,c7, or all')
  apply.action((file: string) =>
    perform(apply, async (cli) => {
      const { accept } = readFlags(apply, z.object({ accept: z.string().optional() }))
      const saved = await cli.call(factsRoutes.apply, {
        file: resolve(file),
        accept: accept?.split(/[\s,]+/).filter(Boolean),
      })
      listProblems('Warning', saved.warnings)
      return {
        json: saved,
        text: `Saved ${saved.file} with ${counted(saved.applied.length, 'correction')}.`,
        exitCode: saved.warnings.length > 0 ? 1 : 0,
      }
    }),
  )
}
