import { spawnSync } from 'node:child_process'
import {
  copyFileSync,
  existsSync,
  mkdirSync,
  mkdtempSync,
  readdirSync,
  readFileSync,
  rmSync,
  writeFileSync,
} from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { buildFile } from '../../src/main/deck/build'
import { extractDeck } from '../../src/main/deck/existing/extract/extract'
import { workingCopyOf } from '../../src/main/deck/existing/paths'
import { editExisting, openExisting, viewExisting } from '../../src/main/deck/existing/working-copy'
import { openPresentation, type Presentation } from '../../src/main/deck/ooxml/presentation'
import { attribute, child, descendants } from '../../src/main/deck/ooxml/xml'
import { relationshipsPart } from '../../src/main/deck/painters/pptx/package'
import type { DeckEdit } from '../../src/shared/api/existing-deck'
import { printTable, share } from '../support/measure'

const MARK = 'Updated by the round trip'

/** Read from the XML, not by the reader under test: the slide, its notes and its SmartArt. Two East Asian letters count as a word. */
function wordsOn(deck: Presentation, slide: string) {
  const text = [slide, ...deck.linked(slide, 'notesSlide'), ...deck.linked(slide, 'diagramData')]
    .flatMap((part) => descendants(deck.xml(part), 'p').map((line) => ({ part, line })))
    .filter(
      ({ part, line }) =>
        !descendants(line, 'fld').some((field) => attribute(field, 'type') === 'slidenum') &&
        (!/notesSlide/.test(part) ||
          attribute(descendants(line.parentNode?.parentNode as never, 'ph')[0], 'type') === 'body'),
    )
    .map(({ line }) =>
      [...line.childNodes]
        .map((run) => (run.localName === 'br' ? ' ' : (child(run as never, 't')?.textContent ?? '')))
        .join(''),
    )
  return (
    text
      .join(' ')
      .normalize('NFC')
      .match(/[\u3040-\u9fff]{1,2}|(?:(?![\u3040-\u9fff])[\p{L}\p{N}])+/gu) ?? []
  )
}

function kept(wanted: string[], found: string[]) {
  const left = Map.groupBy(found, (word) => word)
  return wanted.filter((word) => left.get(word)?.pop()).length
}

const layoutOf = (deck: Presentation, slide: string) => deck.linked(slide, 'slideLayout')[0]

/** The slide and all that it links to, other slides and the design apart. */
function partsOf(deck: Presentation, part: string): string[] {
  return [
    part,
    relationshipsPart(part),
    ...deck
      .links(part)
      .filter(({ kind, isExternal }) => !isExternal && !/^(?:slide|slideLayout|notesMaster)$/.test(kind))
      .flatMap(({ target }) => partsOf(deck, target)),
  ]
}

/** One of each change that the app offers, on the first slide that has something to change. */
async function editedInTheApp(root: string, file: string) {
  const ref = { root, slug: await openExisting({ root, file }) }
  let { version, slides } = await viewExisting({ ...ref, known: [] })
  const [worded, charted] = [
    slides.findIndex(({ texts }) => texts.length > 0),
    slides.findIndex(({ charts }) => charts.length > 0),
  ]
  const [chart] = slides[charted]?.charts ?? []
  const edits: (DeckEdit | undefined)[] = [
    worded < 0
      ? undefined
      : {
          kind: 'text',
          slide: worded,
          id: slides[worded].texts[0].id,
          text: `${slides[worded].texts[0].text}\n${MARK}`,
        },
    chart && { kind: 'figure', slide: charted, id: chart.id, column: chart.columns.length - 1, row: 0, text: '42' },
    { kind: 'notes', slide: 0, text: MARK },
    { kind: 'duplicate', slide: Math.max(0, charted) },
    { kind: 'add', slide: 0, layout: 0 },
    { kind: 'move', slide: 2, to: 0 },
    { kind: 'remove', slide: 1 },
  ]
  for (const edit of edits) if (edit) version = await editExisting({ ...ref, version, edit })
  return workingCopyOf(root, ref.slug)
}

async function measure(original: string, root: string, checker: string) {
  mkdirSync(root)
  const [file, content, json] = ['original.pptx', 'content', 'json/slides.json'].map((name) => join(root, name))
  copyFileSync(original, file)
  const deck = await openPresentation(file)
  const { warnings } = await extractDeck({ root, file, out: content })
  await extractDeck({ root, file, out: json })
  const wanted = deck.slides.map((slide) => wordsOn(deck, slide))
  const builds = []
  for (const [source, name] of [
    [content, 'content'],
    [json, 'slides'],
  ]) {
    const built = await buildFile({ root, source, out: join(root, `${name}.pptx`) })
    const again = await openPresentation(built.file)
    const isSame =
      again.slides.length === deck.slides.length &&
      deck.slides.every((slide, at) => layoutOf(deck, slide) === layoutOf(again, again.slides[at]))
    builds.push({
      file: built.file,
      isSame,
      errors: built.errors?.length ?? 0,
      words: wanted.reduce((total, words, at) => total + kept(words, wordsOn(again, again.slides[at] ?? '')), 0),
    })
  }
  const at = Math.floor(deck.slides.length / 2)
  const source = JSON.parse(readFileSync(json, 'utf8'))
  source.slides[at].elements = [
    ...(source.slides[at].elements ?? []),
    { type: 'textbox', left: 1, top: 1, width: 5, height: 1, text: MARK },
  ]
  writeFileSync(json, JSON.stringify(source))
  const updated = await openPresentation(
    (await buildFile({ root, source: json, update: file, slides: String(at + 1), out: join(root, 'updated.pptx') }))
      .file,
  )
  const others = [
    ...deck.slides.toSpliced(at, 1).flatMap((slide) => partsOf(deck, slide)),
    ...deck.masters,
    ...deck.layouts,
  ]
  const isSpliced =
    updated.slides.join() === deck.slides.join() &&
    updated.parts.text(updated.slides[at]).includes(MARK) &&
    others.every((part) => Buffer.compare(deck.parts.bytes(part), updated.parts.bytes(part)) === 0)
  const check = (...files: string[]) => {
    if (!existsSync(checker)) return undefined
    const { status, stdout } = spawnSync(checker, ['--against', file, ...files], { encoding: 'utf8' })
    if (status !== 0) console.log(stdout.slice(0, 1500))
    return status === 0
  }
  const isClean = check(...builds.map((each) => each.file), updated.file, await editedInTheApp(root, file))
  const [total, words] = [wanted.flat().length, Math.min(...builds.map((each) => each.words))]
  const [isSame, errors] = [builds.every((each) => each.isSame), Math.max(...builds.map((each) => each.errors))]
  return {
    slides: deck.slides.length,
    total,
    words,
    isSame,
    errors,
    isClean,
    named: warnings.length,
    rebuilt: isSame && errors === 0 && isClean && words >= 0.99 * total,
    updated: isSpliced && isClean,
  }
}

export default async function ({ data }: { data?: string }) {
  const folder = data && join(data, 'decks', 'decks')
  if (!folder || !existsSync(folder))
    return console.log('round-trip: skipped, since there is no decks/decks in the data folder.')
  const checker = join(data, '..', 'tools', 'check-pptx')
  if (!existsSync(checker))
    console.log('round-trip: check-pptx is not beside the data folder, so no deck can count as passed.')
  const scratch = process.env.WINNOW_KEEP ?? mkdtempSync(join(tmpdir(), 'winnow-round-trip-'))
  const rows = []
  for (const name of readdirSync(folder).filter((each) => each.endsWith('.pptx'))) {
    const result = await measure(join(folder, name), join(scratch, name.slice(0, -5)), checker).catch((error) =>
      console.log(name, error),
    )
    rows.push({ name, ...result })
  }
  if (!process.env.WINNOW_KEEP) rmSync(scratch, { recursive: true, force: true })
  const yes = (value: unknown) => (value ? 'yes' : 'NO')
  printTable(
    'Round trip, through content/ and slides.json (the worse of the two)',
    rows.map((row) => ({
      deck: row.name,
      slides: row.slides ?? '',
      'same slides': yes(row.isSame),
      words: row.total ? share(row.words ?? 0, row.total) : 'none',
      'new errors': row.errors ?? '',
      'no new fault': yes(row.isClean),
      named: row.named ?? '',
      update: yes(row.updated),
    })),
  )
  printTable('Reach', [
    {
      measure: 'Extract, then build',
      reached: `${rows.filter((row) => row.rebuilt).length} of ${rows.length}`,
      target: 'all',
    },
    {
      measure: 'One slide updated, the others unchanged',
      reached: `${rows.filter((row) => row.updated).length} of ${rows.length}`,
      target: 'all',
    },
  ])
}
