import { spawnSync } from 'node:child_process'
import { existsSync, readFileSync } from 'node:fs'
import { join } from 'node:path'
import { pathToFileURL } from 'node:url'
import { extractText } from 'unpdf'
import { buildFile } from '../../src/main/deck/build'
import { chooseFace } from '../../src/main/deck/fonts/faces'
import { loadDeck } from '../../src/main/deck/load'
import { leavesOf } from '../../src/main/deck/scene'
import { escapeMarkdown } from '../../src/main/text/markdown'
import { spreadSample } from '../../src/main/text/random'
import { printTable, share } from '../support/measure'
import { makeFolder, read, readLines, removeFolder, SAMPLE_DOCKET } from '../support/workspace'

const FONTS = ['Arial', 'Calibri', 'Times New Roman', 'Helvetica Neue']
const squeezed = (text: string) => text.normalize('NFKC').replace(/[\s•]/g, '')

function sentences(data?: string) {
  const abstracts = data && join(data, 'corpus', 'abstracts.jsonl')
  const isReal = abstracts && existsSync(abstracts)
  if (!isReal) console.log('\nNo data folder, so the lines are those of the invented sample.')
  const text = isReal
    ? readLines(abstracts)
        .map((each) => each.text)
        .join(' ')
    : read(SAMPLE_DOCKET, 'invented-comments.csv')
  return spreadSample(
    [...new Set(text.split(/(?<=[.?]) (?=[A-Z])|\n/))].filter(({ length }) => length > 110 && length < 260),
    246,
  )
}

/** Paragraphs of two lines or more, in a wide and a narrow placeholder, against LibreOffice's PDF of the PPTX. */
async function agreement(root: string, font: string, paragraphs: string[]) {
  const source = join(root, `${font}.json`)
  const slides = Array.from({ length: paragraphs.length >> 1 }, (_, at) => ({
    layout: at % 2 ? 'two_content' : 'content',
    bullets: paragraphs.slice(2 * at, 2 * at + 2).map(escapeMarkdown),
  }))
  const request = {
    root,
    source,
    text: JSON.stringify({ theme: { fonts: { heading: font, body: font }, badge: 'none' }, slides }),
  }
  const { file } = await buildFile(request)
  if (
    spawnSync('soffice', [
      `-env:UserInstallation=${pathToFileURL(join(root, 'profile'))}`,
      '--headless',
      '--convert-to',
      'pdf',
      '--outdir',
      root,
      file,
    ]).error
  )
    return 'skipped: LibreOffice was not found'
  const { text: pages } = await extractText(new Uint8Array(readFileSync(file.replace(/pptx$/, 'pdf'))))
  const verdicts = (await loadDeck(request)).scenes.flatMap(({ elements }, page) => {
    const theirs = `\n${pages[page].split('\n').map(squeezed).filter(Boolean).join('\n')}\n`
    const lines = leavesOf(elements).flatMap((each) => (each.kind === 'shape' ? (each.text?.lines ?? []) : []))
    return [...Map.groupBy(lines, ({ paragraph }) => paragraph).values()]
      .filter(({ length }) => length > 1)
      .map((own) =>
        theirs.includes(
          `\n${own.map(({ fragments }) => squeezed(fragments.map(({ text }) => text).join(''))).join('\n')}\n`,
        ),
      )
  })
  return share(verdicts.filter(Boolean).length, verdicts.length)
}

export default async function ({ data }: { data?: string }) {
  const [root, paragraphs, rows] = [makeFolder(), sentences(data), [] as Record<string, string>[]]
  try {
    for (const font of FONTS)
      rows.push({
        font,
        'measured with': chooseFace(font, false, false).match,
        'same lines': await agreement(root, font, paragraphs),
      })
    printTable('Paragraphs that break into the same lines as in LibreOffice (reach: 95%)', rows)
  } finally {
    removeFolder(root)
  }
}
