import { existsSync, realpathSync, statSync } from 'node:fs'
import { basename, dirname } from 'node:path'
import type { SourceIssue } from '../../../shared/api/deck'
import { ProblemError } from '../../../shared/problem'
import { MAX_SLIDES, type Slide } from '../../../shared/slides'
import { keyOf } from '../../text/hash'
import { readText } from '../../workspace/files'
import { isInside, workspacePath } from '../../workspace/paths'
import { Recent } from '../recent'
import { lineAt, type ReadDeck, SourceError, type SourceInput } from '../source'
import { HOUSE_LOOK } from '../style/look'
import { StyleFile } from '../style/style-file'
import { readYamlSource, type Validated } from '../validate'
import { extraElements } from './extra'
import { type SlideFolder, slideFolders, strayContent, styleFileOf } from './folder'
import { ContentFile, slideOf } from './slide'

const MOST_BYTES = 10_000_000
const parsed = new Recent<Validated<ContentFile>>(600)

const about = (file: string, message: string, severity: SourceIssue['severity'] = 'warning'): SourceIssue => ({
  severity,
  file,
  message,
  line: 1,
  start: 0,
  end: 0,
})

function refusal(code: string, file: string, cause: string, next: string): ProblemError {
  return new ProblemError({ code, file, cause, next })
}

/** `input.text` stands in for the one file of the folder that `input.path` names. */
export async function readContent(content: string, input: SourceInput): Promise<ReadDeck> {
  const folders = slideFolders(content)
  if (folders.length > MAX_SLIDES)
    throw refusal(
      'input.too-large',
      content,
      `A deck may have ${MAX_SLIDES} slides at most.`,
      'Split it into several decks.',
    )
  // Pictures may lie beside `content/`, as they may beside any other source.
  const base = basename(content).toLowerCase() === 'content' ? dirname(content) : content
  const styleFile = styleFileOf(content)
  const issues = strayContent(content).map((file) =>
    about(file, 'this was left out, because its folder is not named like slide-001'),
  )
  let code: string | undefined

  function textOf(file: string): string {
    if (file === input.path && input.text !== null) return input.text
    if (!existsSync(file)) return ''
    if (![base, input.root].some((folder) => existsSync(folder) && isInside(realpathSync(folder), realpathSync(file))))
      throw refusal('input.outside', file, 'This is a link to a file outside the deck’s folder.', 'Copy the file in.')
    if (!statSync(file).isFile())
      throw refusal('input.invalid', file, 'This is not a file.', 'Rename it, then try again.')
    if (statSync(file).size > MOST_BYTES)
      throw refusal(
        'input.too-large',
        file,
        `A slide’s file may be ${MOST_BYTES / 1e6} MB at most.`,
        'Split the slide.',
      )
    return readText(file) ?? ''
  }

  /** Every file is read, so that one try lists all that is wrong. */
  async function attempt<T>(
    file: string,
    slide: number | undefined,
    read: (text: string) => Validated<T> | Promise<Validated<T>>,
  ): Promise<T | undefined> {
    const keep = (found: SourceIssue[]): unknown => issues.push(...found.map((issue) => ({ ...issue, file, slide })))
    try {
      const { value, warnings } = await read(textOf(file))
      keep(warnings)
      return value
    } catch (error) {
      if (!(error instanceof SourceError)) throw error
      code ??= error.problem.code
      keep(error.issues)
    }
  }

  // Its warnings come when the style is loaded.
  const style = await attempt(styleFile, undefined, (text) => ({
    ...readYamlSource(text, styleFile, StyleFile),
    warnings: [],
  }))
  const forScripts = {
    colors: {},
    typography: {},
    defaults: {},
    ...style,
    dimensions: { width_inches: HOUSE_LOOK.width, height_inches: HOUSE_LOOK.height, ...style?.dimensions },
  }

  async function readSlide(
    { folder, number, script, python }: SlideFolder,
    file: string,
    at: number,
  ): Promise<{ slide: Slide; place: ReadDeck['places'][number] } | undefined> {
    let text = ''
    const given = await attempt(file, at, (found) => {
      text = found
      return parsed.get(keyOf(file, text), () => readYamlSource(text, file, ContentFile))
    })
    if (python)
      issues.push({
        ...about(
          python,
          `${basename(python)} was not run, because Winnow runs no Python. Return its elements from a content-extra.js`,
        ),
        slide: at,
      })
    if (!given) return
    const placeOf = (key: string): number => Math.max(0, text.search(new RegExp(`^${key}\\s*:`, 'm')))
    if (given.slide !== undefined && Number(given.slide) !== number) {
      const start = placeOf('slide')
      const message = `it says slide ${given.slide}, but lies in ${basename(folder)}. The folder’s number decides the order`
      issues.push({ ...about(file, message), slide: at, start, end: start + 'slide'.length, line: lineAt(text, start) })
    }
    // After a failure nothing is built, and each further script could take its whole time.
    const extra =
      script && !code
        ? await attempt(script, at, (source) => extraElements(script, source, { ...given, slide: number }, forScripts))
        : []
    return {
      slide: slideOf(given, extra ?? [], workspacePath(base, folder)),
      place: { file, start: placeOf('layout'), end: text.length },
    }
  }

  const read: Pick<ReadDeck, 'places'> & { slides: Slide[]; numbers: number[] } = {
    slides: [],
    places: [],
    numbers: [],
  }
  let count = 0
  for (const each of folders) {
    if (!each.content) {
      issues.push(about(each.folder, 'this folder has no content.yaml, so it gives no slide'))
      continue
    }
    const one = await readSlide(each, each.content, ++count)
    if (!one) continue
    read.slides.push(one.slide)
    read.places.push(one.place)
    read.numbers.push(each.number)
  }
  if (count === 0)
    throw refusal(
      'input.missing',
      content,
      'None of the slide folders here has a content.yaml.',
      'Write slide-001/content.yaml.',
    )
  if (code) throw new SourceError(content, issues, code)
  const { slides, places, numbers } = read
  return {
    deck: { title: style?.metadata?.title ?? slides[0]?.title ?? '', slides },
    places,
    numbers,
    warnings: issues,
    folder: base,
    styleFile,
    inputs: [
      content,
      ...folders.flatMap(({ folder, content: file, script }) => [folder, file ?? [], script ?? []].flat()),
    ],
  }
}
