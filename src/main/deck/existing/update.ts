import { existsSync, realpathSync, statSync } from 'node:fs'
import { basename, dirname, extname, join } from 'node:path'
import type { BuiltDeck } from '../../../shared/api/deck'
import { NO_TEMPLATE } from '../../../shared/api/template'
import { type Problem, ProblemError } from '../../../shared/problem'
import { counted, listed } from '../../../shared/wording'
import { readBytes, writeSafely } from '../../workspace/files'
import { type BuildRequest, findingsOf } from '../build'
import { type LoadedDeck, loadDeck } from '../load'
import { LIMITS, readOfficeFile } from '../ooxml/archive'
import { type Presentation, presentationFrom } from '../ooxml/presentation'
import { sheetOf } from '../ooxml/sheet'
import { attribute, child, flag } from '../ooxml/xml'
import { isOpenElsewhere, slideNumbers, targetOf, writeDeck } from '../output'
import { generate } from '../painters/pptx/generate'
import { graft } from '../painters/pptx/graft'
import { Media } from '../painters/pptx/media'
import { relationshipsPart } from '../painters/pptx/package'
import type { Scene } from '../scene'
import { isUntouchedZip, sealedZip } from '../seals'
import type { LoadedStyle } from '../style/load'
import { insertSlide } from './edit/arrange'
import { makePlain, savedBytes } from './edit/save'
import { alike } from './extract/values'
import { onDeck } from './read/deck'
import { unsayable } from './read/slide'
import { isSameFile } from './same-file'

const usage = (cause: string, next: string, file?: string): ProblemError =>
  new ProblemError({ code: 'usage.flag', cause, next, file })

/** A deck that Winnow built without a template is rebuilt as it was built. Any other is its own template. */
function fitted(plain: LoadedStyle, deck: Presentation): LoadedStyle {
  const { width, height, layouts } = plain.style.master
  const isOurs =
    alike({ width, height }, deck.size) &&
    layouts.length === deck.layouts.length &&
    layouts.every(
      ({ part, name, theme }) =>
        attribute(child(deck.xml(part), 'cSld'), 'name') === name && alike(theme, sheetOf(deck, part).theme),
    )
  const file = { ...plain.file, template: { preserve_dimensions: true } }
  return isOurs ? plain : onDeck({ ...plain, file }, deck)
}

/** Each chosen number with its scene. A source that holds only some of the deck's slides keeps their numbers. */
function chosenScenes({ scenes, read, deck: { slides } }: LoadedDeck, list: string, count: number): Map<number, Scene> {
  const own = scenes.map(({ sourceIndex }) => read.numbers?.[sourceIndex] ?? slides[sourceIndex]?.extracted_from ?? 0)
  const isPart =
    scenes.length < count && own.every((number, at) => number > (own[at - 1] ?? 0) && number <= count + scenes.length)
  const byNumber = new Map(scenes.map((scene, at) => [isPart ? (own[at] ?? 0) : scene.number, scene]))
  let last = count
  return new Map(
    slideNumbers(list, Math.max(...byNumber.keys())).map((number) => {
      const scene = byNumber.get(number)
      if (!scene)
        throw usage(`The source has no slide ${number}.`, `It has ${listed([...byNumber.keys()].map(String))}.`)
      if (number > count && number !== ++last)
        throw usage(
          `The deck has ${counted(count, 'slide')}, so slide ${number} would leave a gap.`,
          `To add slides, start with ${last}.`,
        )
      return [number, scene]
    }),
  )
}

/** A slide keeps its part's name and its id, so sections, shows and other slides' links still lead to it. */
async function splice(deck: Presentation, chosen: Map<number, Scene>, loaded: LoadedDeck): Promise<Problem[]> {
  const parts = deck.slides
  const over = [...chosen.keys()].map((number) => parts[number - 1])
  const scenes = [...chosen].map(([number, scene], at) => ({
    ...renumbered(scene, number),
    hidden: scene.hidden ?? flag(deck.xml(over[at]), 'show') === false,
  }))
  const lost = [...chosen.keys()].flatMap((number, at) =>
    (over[at] ? unsayable(deck, over[at]) : []).map((remark) => `Slide ${number}: ${remark}.`),
  )
  for (const part of over) if (part) deck.parts.delete(deck.find(relationshipsPart(part)))
  const grafted = await graft(
    deck.parts,
    new Media(deck.parts),
    scenes,
    await generate(scenes, loaded.style.master),
    over,
  )
  for (const part of grafted.filter((_, at) => !over[at])) insertSlide(deck, part, deck.slides.length)
  return lost.map((cause) => ({
    code: 'deck.not-rebuilt',
    file: deck.file,
    cause,
    next: 'The deck as it was still has it.',
  }))
}

function renumbered(scene: Scene, number: number): Scene {
  const elements = scene.elements.map((each) =>
    each.kind === 'shape' && each.text && each.placeholder?.type === 'sldNum'
      ? {
          ...each,
          text: {
            ...each.text,
            paragraphs: each.text.paragraphs.map((line) => ({
              ...line,
              runs: line.runs.map((run) => ({ ...run, text: String(number) })),
            })),
          },
        }
      : each,
  )
  return { ...scene, elements }
}

/** The backup is whole on the disk before the deck is touched, and no earlier backup is replaced. */
function replaceDeck(file: string, before: Buffer, after: Uint8Array): string {
  if (isOpenElsewhere(file) || !readBytes(file)?.equals(before))
    throw new ProblemError({
      code: 'disk.busy',
      file,
      cause: 'This deck is open in another program, so it was left as it was.',
      next: 'Close it there and try again, or write a copy with --out.',
    })
  const named = (copy: number): string =>
    join(dirname(file), `${basename(file, extname(file))}.backup-${copy}${extname(file)}`)
  let copy = 1
  while (existsSync(named(copy))) copy++
  writeSafely(named(copy), before)
  // Without the seal, a later build takes the deck for the user's own work and leaves it alone.
  writeSafely(realpathSync(file), isUntouchedZip(before) ? sealedZip(after) : after, { mode: statSync(file).mode })
  return named(copy)
}

export async function updateDeck(
  request: BuildRequest & { update: string },
): Promise<BuiltDeck & { inputs: string[] }> {
  const { update: file, slides: list, out, format = 'pptx', force = false } = request
  if (request.template)
    throw usage('--update keeps the deck’s own template, so it does not go with --template.', 'Leave one of them out.')
  if (list === undefined)
    throw usage('--update needs to know which slides to rebuild.', 'Add --slides, as in --slides 3,7.')
  const path = out && !isSameFile(out, file) ? targetOf(file, 'pptx', { out }) : { format, path: file }
  if (format !== 'pptx' || path.format !== 'pptx')
    throw usage('--update writes a PowerPoint file.', 'Update the deck first, then build that as a PDF or pictures.')
  const before = readOfficeFile(file, LIMITS.deckBytes)
  const deck = await presentationFrom(before, file)
  const loaded = await loadDeck({ ...request, template: NO_TEMPLATE, restyle: (plain) => fitted(plain, deck) })
  const chosen = chosenScenes(loaded, list, deck.slides.length)
  const lost = await splice(deck, chosen, loaded)
  const isInPlace = isSameFile(path.path, file)
  if (!isInPlace) makePlain(deck)
  const bytes = savedBytes(deck)
  const written = isInPlace
    ? { file, backup: replaceDeck(file, before, bytes), warnings: [] }
    : writeDeck(path.path, 'pptx', bytes, force)
  const { errors, warnings } = findingsOf(
    request.root,
    loaded,
    new Map([...chosen].map(([number, scene]) => [scene.number, number])),
    bytes.length,
  )
  return {
    ...written,
    slides: deck.slides.length,
    updated: [...chosen.keys()],
    warnings: [...written.warnings, ...lost, ...warnings],
    errors,
    inputs: loaded.inputs,
  }
}
