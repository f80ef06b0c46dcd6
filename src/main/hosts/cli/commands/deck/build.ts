import { enableCompileCache } from 'node:module'
import { dirname, join, resolve } from 'node:path'
import { setTimeout as pause } from 'node:timers/promises'
import { z } from 'zod'
import { BuildOptions } from '../../../../../shared/api/deck'
import { NO_TEMPLATE } from '../../../../../shared/api/template'
import { counted } from '../../../../../shared/wording'
import type { BuildRequest } from '../../../../deck/build'
import { changedSince, stampOf } from '../../../../deck/stamp'
import { toProblem } from '../../../../workspace/problems'
import { type Cli, CommonFlags, examples, perform, type Register, type Result, readFlags } from '../../command'
import { listProblems, reportProblem, say } from '../../terminal'

const path = z
  .string()
  .transform((given) => resolve(given))
  .optional()
const template = z.union([z.literal(NO_TEMPLATE), path]).optional()
const Flags = BuildOptions.extend({
  out: path,
  update: path,
  style: path,
  template,
  crtx: template,
  watch: z.boolean().default(false),
  format: z
    .string()
    .toLowerCase()
    .transform((name) => name.replace('jpeg', 'jpg'))
    .pipe(BuildOptions.shape.format.unwrap())
    .optional(),
})
const LOOK_EVERY_MS = 150

type Request = Omit<BuildRequest, 'root'>

/** It runs in this thread: a worker would spend longer starting than most decks take. */
async function build({ root, signal }: Cli, request: Request): Promise<Result & { inputs: string[] }> {
  enableCompileCache()
  const { buildFile } = await import('../../../../deck/build')
  const { inputs, ...built } = await buildFile({ ...request, root, signal })
  const { file, slides, warnings, errors = [], report } = built
  listProblems('Warning', warnings)
  listProblems('Error', errors)
  if (built.backup) say(`The deck as it was is in ${built.backup}.`)
  say(
    `${built.updated ? `Rebuilt ${built.updated.length} of` : 'Built'} ${counted(slides, 'slide')}${errors.length > 0 ? `, with ${counted(errors.length, 'error')}` : ''}.`,
  )
  return { inputs, json: built, text: report ? `${report}\n${file}` : file, exitCode: errors.length > 0 ? 3 : 0 }
}

/** Builds again whenever a file that the deck uses changes, appears or goes. A failed build only says why. */
async function watch(cli: Cli, request: Request, json: boolean): Promise<Result> {
  const stamps = new Map(
    [request.source, request.styleFile ?? join(dirname(request.source), 'style.yaml')].map((file) => [file, '']),
  )
  let last: unknown = null
  say('Watching for changes. Ctrl-C stops.')
  while (!cli.signal.aborted) {
    if ([...stamps].some(([file, stamp]) => stampOf(file) !== stamp)) {
      for (const file of stamps.keys()) stamps.set(file, stampOf(file))
      const began = Date.now()
      try {
        const result = await build(cli, request)
        // A file that was not known before may have changed while it was being read.
        for (const file of result.inputs)
          if (!stamps.has(file)) stamps.set(file, changedSince(file, began) ? '' : stampOf(file))
        if (!json) process.stdout.write(`${result.text}\n`)
        last = result.json
      } catch (error) {
        if (cli.signal.aborted) break
        if (toProblem(error).code === 'usage.flag' && last === null) throw error
        // In a folder of slides, mending the broken file changes nothing else that is being looked at.
        const { file } = toProblem(error)
        if (file && !stamps.has(file)) stamps.set(file, stampOf(file))
        reportProblem(toProblem(error), false)
      }
    }
    await pause(LOOK_EVERY_MS)
  }
  return { json: last, text: '', exitCode: 130 }
}

export const register: Register = (deck) => {
  const command = deck
    .command('build')
    .summary('turn a deck’s source into PowerPoint, HTML, PDF or pictures')
    .description(
      `Lays a deck out, writes it and checks it.${examples('winnow deck build decks/gallery/slides.json', 'winnow deck build slides.json --out talk.pdf', 'winnow deck build slides.json --format png --slides 3,7-9 --dpi 200')}`,
    )
    .argument(
      '<source>',
      'a deck’s source, such as slides.json, or the folder that holds it; or a .pptx to make a PDF or pictures of',
    )
    .option(
      '--format <name>',
      'pptx, html, pdf, png or jpg (default: as --out ends; else pptx, or html for a narrative)',
    )
    .option('--out <path>', 'the file, or the folder for pictures (default: beside the source)')
    .option('--template <file>', 'a .pptx or .potx to build on, or none (default: the one in style.yaml or template/)')
    .option('--crtx <file>', 'a chart template, or none (default: the one in style.yaml or template/)')
    .option('--style <file>', 'a style.yaml (default: the one beside the source)')
    .option('--slides <list>', 'only these slides, counted as they come out: 3,7-9')
    .option('--update <deck>', 'rebuild the slides of --slides inside this .pptx, and leave its others as they are')
    .option('--dpi <number>', 'for pictures (default: 150)')
    .option('--sources', 'quote each slide’s sources in its notes, and add a slide that lists them')
    .option('--watch', 'build again on every change')
    .option('--force', 'replace an output that was edited since Winnow wrote it')
  command.action((source: string) =>
    perform(command, (cli) => {
      const { watch: watches, style: styleFile, ...flags } = readFlags(command, Flags)
      const request = { ...flags, styleFile, source: resolve(source) }
      return watches ? watch(cli, request, readFlags(command, CommonFlags).json) : build(cli, request)
    }),
  )
}
