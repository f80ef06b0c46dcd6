import type { Command } from 'commander'
import { z } from 'zod'
import { sourceRoutes } from '../../../../shared/api/sources'
import { Slug } from '../../../../shared/corpus'
import { CANCELLED, ProblemError } from '../../../../shared/problem'
import { describeGap, describeHaul, describeTally, type FetchState, type SourceKind } from '../../../../shared/sources'
import { formatCount } from '../../../../shared/wording'
import { type Cli, examples, perform, type Register, type Result, readFlags } from '../command'
import { onlyCorpus } from '../only-corpus'
import { listProblems, printable, say, showProgress } from '../terminal'

const Flags = z.object({
  name: Slug.optional(),
  baseUrl: z.string().optional(),
  attachments: z.boolean().default(true),
  again: z.boolean().default(false),
  maxWait: z.coerce.number().min(0).max(1440).optional(),
})

async function follow(cli: Cli, { corpus }: FetchState): Promise<Result> {
  cli.winnow.subscribe((event) => {
    if (event.type !== 'fetch') return
    const { status, activity, done, total } = event.state
    // A wait may last an hour, so it is told in a log too.
    if (status === 'running' && /^Waiting/.test(activity) && !process.stderr.isTTY) say(`${activity}.`)
    showProgress(
      status === 'running' ? `${activity}  ${total > 0 ? `${formatCount(done)} of ${formatCount(total)}` : ''}` : '',
    )
  })
  const state = await cli.call(sourceRoutes.wait, { corpus })
  if (!state?.result || state.status === 'cancelled') throw new ProblemError(state?.problem ?? CANCELLED)
  const { result } = state
  listProblems('Warning', result.warnings)
  listProblems('Failed', result.failures)
  for (const gap of result.sources.flatMap((source) => describeGap(source) ?? [])) say(gap)
  const lines = [
    ...result.sources.map((source) => `${source.target}: ${describeTally(source)}.`),
    `Fetched ${describeHaul(result)} into corpus/${corpus}.`,
    state.status === 'done' ? `Next: winnow run --name ${corpus}` : 'Run the same command again to fetch the rest.',
  ]
  return {
    json: { ...result, status: state.status },
    text: printable(lines.join('\n')),
    exitCode: state.status === 'done' ? 0 : 1,
  }
}

function subcommand(parent: Command, usage: string, summary: string): Command {
  return parent
    .command(usage)
    .description(summary)
    .option('--name <slug>', 'the corpus')
    .option('--max-wait <minutes>', 'the longest wait for a rate limit to lift (default: 65)')
}

function addSource(parent: Command, kind: SourceKind, argument: string, summary: string): void {
  const command = subcommand(parent, `${kind} ${argument}`, summary)
    .option(
      '--base-url <url>',
      kind === 'rss' ? 'what relative feed addresses start from' : 'where the API is, if not at its usual address',
    )
    .option('--again', 'fetch everything, not only what is new')
  if (kind !== 'github') command.option('--no-attachments', 'leave attachments where they are')
  command.action((targets: string | string[]) =>
    perform(command, async (cli) => {
      const { name, baseUrl, attachments, again, maxWait } = readFlags(command, Flags)
      const sources = [targets].flat().map((target) => ({ kind, target, baseUrl, attachments }))
      return follow(cli, await cli.call(sourceRoutes.fetch, { corpus: name, sources, again, maxWaitMinutes: maxWait }))
    }),
  )
}

export const register: Register = (program) => {
  const fetch = program
    .command('fetch')
    .summary('fill a corpus from regulations.gov, GitHub or feeds')
    .description(
      `Fills a corpus from a source. Run again, it carries on, and fetches only what is new.${examples('winnow fetch regulations EPA-HQ-OAR-2021-0317 --name methane', 'winnow fetch github nodejs/undici', 'winnow fetch new --name methane')}`,
    )
  addSource(
    fetch,
    'regulations',
    '<docket>',
    'the comments on a docket, with their attachments (key: REGULATIONS_GOV_API_KEY)',
  )
  addSource(fetch, 'github', '<owner/repo>', 'a repository’s issues, without its pull requests (token: GITHUB_TOKEN)')
  addSource(fetch, 'rss', '<url...>', 'the items of RSS or Atom feeds')

  const news = subcommand(fetch, 'new', 'what is new at the sources that a corpus was fetched from')
  news.action(() =>
    perform(news, async (cli) => {
      const { name, maxWait } = readFlags(news, Flags)
      return follow(
        cli,
        await cli.call(sourceRoutes.fetch, { corpus: name ?? (await onlyCorpus(cli)), maxWaitMinutes: maxWait }),
      )
    }),
  )

  const linked = subcommand(fetch, 'attachments', 'the attachments that a corpus’s items only link to').option(
    '--base-url <url>',
    'a mirror to ask, in place of the host in each link',
  )
  linked.action(() =>
    perform(linked, async (cli) => {
      const { name, baseUrl, maxWait } = readFlags(linked, Flags)
      return follow(
        cli,
        await cli.call(sourceRoutes.fetchAttachments, {
          corpus: name ?? (await onlyCorpus(cli)),
          baseUrl,
          maxWaitMinutes: maxWait,
        }),
      )
    }),
  )

  const list = fetch.command('list').description('the saved sources, and how much of each is here')
  list.action(() =>
    perform(list, async ({ call }) => {
      const sources = await call(sourceRoutes.list, {})
      const lines = sources.map(
        (each) => `${each.corpus}  ${each.kind}  ${each.target}  ${describeGap(each) ?? describeTally(each)}`,
      )
      return { json: { sources }, text: printable(lines.join('\n')) || 'No source has been fetched.' }
    }),
  )

  const remove = fetch
    .command('remove <source>')
    .description('stop asking a source; its items stay')
    .option('--name <slug>', 'the corpus')
  remove.action((target: string) =>
    perform(remove, async (cli) => {
      const corpus = readFlags(remove, Flags).name ?? (await onlyCorpus(cli))
      const saved = (await cli.call(sourceRoutes.list, { corpus })).find(
        (each) => each.target.toLowerCase() === target.toLowerCase(),
      )
      await cli.call(sourceRoutes.remove, { corpus, kind: saved?.kind ?? 'rss', target: saved?.target ?? target })
      return { json: { corpus, removed: target }, text: `Removed ${printable(target)}. Its items stay in the corpus.` }
    }),
  )
}
