import { relative, resolve } from 'node:path'
import type { Command } from 'commander'
import { z } from 'zod'
import { voiceRoutes } from '../../../../shared/api/voice'
import { workspaceRoutes } from '../../../../shared/api/workspace'
import { type Problem, ProblemError } from '../../../../shared/problem'
import { type CheckedFile, driftInWords } from '../../../../shared/voice'
import { counted } from '../../../../shared/wording'
import { clipped } from '../../../text/sentences'
import { type Cli, examples, perform, type Register, readFlags } from '../command'
import { exitCodeOf, listProblems, printable, say } from '../terminal'

const Flags = z.object({
  samples: z.string().min(1).optional(),
  genre: z.string().trim().min(1).optional(),
  accept: z.array(z.string()).optional(),
})
const GENRE = [
  '--genre <name>',
  'which lines under "Tone by genre" hold (default: from the front matter or the name)',
] as const

const shortPath = (file: string): string => (relative('.', file).startsWith('..') ? file : relative('.', file))

async function sayIfSent({ call }: Cli, what: string): Promise<void> {
  if ((await call(workspaceRoutes.info, {})).settings.engine === 'claude') say(`Sending ${what} to Anthropic.`)
}

function describeCheck({ file, sentences, drift, flags, engine, dismissed }: CheckedFile): string {
  const figures = `${counted(flags.length, 'flag')} in ${counted(sentences, 'sentence')}${dismissed > 0 ? `, and ${dismissed} dismissed` : ''}`
  const verdict = sentences > 0 ? ` Drift ${drift.toFixed(1)}: ${driftInWords(drift)}.` : ''
  const lines = flags.flatMap(({ id, line, slide, dimension, text, reason, revision, advice }) => [
    `\n  ${id}  ${slide ? `slide ${slide}` : `line ${line}`}, ${dimension}: “${clipped(text, 100)}”`,
    `    ${reason}`,
    `    ${revision === null ? advice : revision.trim() === '' ? 'Revision: cut it.' : `Revision: “${clipped(revision, 400)}”`}`,
  ])
  const ids = flags.filter(({ revision }) => revision !== null).map(({ id }) => id)
  const next =
    ids.length > 0
      ? [
          `\nTo accept some: winnow voice apply ${JSON.stringify(shortPath(file))} --accept ${ids.slice(0, 2).join(',')}`,
        ]
      : []
  return [`${shortPath(file)}: ${figures}.${verdict} Engine: ${engine}.`, ...lines, ...next].join('\n')
}

function registerAdd(voice: Command): void {
  const command = voice
    .command('add')
    .summary('copy pieces of your own writing into voice-samples')
    .description(
      `Copies the text of files and folders into voice-samples.${examples('winnow voice add ./my-memos --genre memo', 'winnow voice add talk.docx')}`,
    )
    .argument('<input...>', 'files and folders that you wrote')
    .option('--genre <name>', 'such as memo, email or speech (default: guessed from each file)')
  command.action((given: string[]) =>
    perform(command, async ({ call }) => {
      const json = await call(voiceRoutes.addSamples, {
        inputs: given.map((input) => resolve(input)),
        genre: readFlags(command, Flags).genre,
      })
      listProblems('Left out', json.warnings)
      const next = json.missing > 0 ? `A profile needs ${json.missing} more.` : 'Next: winnow voice build'
      return { json, text: `Added ${counted(json.added.length, 'sample')}. ${next}` }
    }),
  )
}

function registerBuild(voice: Command): void {
  const command = voice
    .command('build')
    .summary('write voice-profile.md from five or more samples')
    .description(
      `Writes voice-profile.md from five or more pieces of your own, and keeps your edits to it.${examples('winnow voice build', 'winnow voice build --samples ./my-writing')}`,
    )
    .option('--samples <dir>', 'the folder of samples (default: voice-samples in the workspace)')
  command.action(() =>
    perform(command, async (cli) => {
      const { samples } = readFlags(command, Flags)
      await sayIfSent(cli, 'your samples')
      const json = await cli.call(voiceRoutes.build, { samples: samples && resolve(samples) })
      listProblems('Warning', json.warnings)
      const kept = json.keptEdits > 0 ? ` Kept ${counted(json.keptEdits, 'edit')} of yours.` : ''
      return { json, text: `Wrote ${shortPath(json.profile)} from ${counted(json.samples, 'sample')}.${kept}` }
    }),
  )
}

function registerCheck(voice: Command): void {
  const command = voice
    .command('check')
    .summary('list the places that do not sound like you')
    .description(
      `Lists the places in a draft that do not sound like you, and changes nothing. Of a slides.json it reads the notes.${examples('winnow voice check v1-draft.md', 'winnow voice check decks/ferry/slides.json --json')}`,
    )
    .argument('<file...>', 'drafts')
    .option(...GENRE)
  command.action((given: string[]) =>
    perform(command, async (cli) => {
      const { genre } = readFlags(command, Flags)
      await sayIfSent(cli, 'the draft, your profile and excerpts of your samples')
      const files: CheckedFile[] = []
      const failed: Problem[] = []
      for (const file of given.map((each) => resolve(each))) {
        try {
          files.push(await cli.call(voiceRoutes.checkFile, { file, genre }))
        } catch (error) {
          // One bad file does not stop the rest; anything else would stop them all.
          if (!(error instanceof ProblemError) || error.problem.file !== file || given.length === 1) throw error
          failed.push(error.problem)
        }
      }
      listProblems('Warning', files[0]?.warnings ?? [])
      listProblems('Error', failed)
      const text = printable(files.map(describeCheck).join('\n\n'))
      return { json: { files, failed }, text, exitCode: failed[0] && exitCodeOf(failed[0]) }
    }),
  )
}

function registerApply(voice: Command): void {
  const command = voice
    .command('apply')
    .summary('save the revisions that you accept as the next version')
    .description(
      `Saves the revisions that you accept as the next version, and leaves the draft as it is.${examples('winnow voice apply v1-draft.md --accept v3f2a91c,v80be417', 'winnow voice apply decks/ferry/slides.json')}`,
    )
    .argument('<file>', 'the draft')
    .option(
      '--accept <ids>',
      'ids from voice check, between commas (default: every flag with a revision)',
      (ids: string, earlier: string[] = []) => [...earlier, ...ids.split(/[\s,]+/).filter(Boolean)],
    )
    .option(...GENRE)
  command.action((given: string) =>
    perform(command, async ({ call }) => {
      const { accept, genre } = readFlags(command, Flags)
      const draft = resolve(given)
      const { file, applied, left } = await call(voiceRoutes.apply, {
        file: draft,
        genre,
        accept: accept?.includes('all') ? undefined : accept,
      })
      const done = file
        ? `Saved ${shortPath(file)} with ${counted(applied.length, 'revision')}.`
        : 'There was no revision to make, so nothing was saved.'
      return {
        json: { file: file ?? draft, saved: file !== null, applied, left },
        text: left > 0 ? `${done} ${counted(left, 'flag is', 'flags are')} left.` : done,
      }
    }),
  )
}

export const register: Register = (program) => {
  const voice = program
    .command('voice')
    .summary('learn how you write, and hold drafts to it')
    .description(
      `Learns how you write from your own samples, and holds drafts to it.${examples('winnow voice build --samples ./my-writing', 'winnow voice check draft.md')}`,
    )
  for (const registerOne of [registerAdd, registerBuild, registerCheck, registerApply]) registerOne(voice)
}
