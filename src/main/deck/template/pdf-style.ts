import { createCanvas, loadImage } from '@napi-rs/canvas'
import { getDocumentProxy, getResolvedPDFJS, renderPageAsImage } from 'unpdf'
import { clamp } from '../geometry/boxes'
import { damaged, refusal } from '../ooxml/archive'
import { contrast, distance } from '../style/colours'
import { defined } from '../style/look'
import { type Findings, rounded } from './facts'

// A PDF has no theme, so its look is what most of its pages have in common.

type Pdf = Awaited<ReturnType<typeof getDocumentProxy>>
type Page = Awaited<ReturnType<Pdf['getPage']>>
type Seen = Record<'paper' | 'ink' | 'accent' | 'headingFont' | 'bodyFont', Tally<string>> &
  Record<'headingSize' | 'bodySize' | 'margin', Tally<number>>

const MOST_PAGES = 12
const SAMPLE_WIDTH = 240
// The fonts that programs put in place of Office's, by the name of the one that they stand for.
const ORIGINALS: Record<string, string> = {
  Carlito: 'Calibri',
  Caladea: 'Cambria',
  Gelasio: 'Georgia',
  Arimo: 'Arial',
  'Liberation Sans': 'Arial',
  Tinos: 'Times New Roman',
  'Liberation Serif': 'Times New Roman',
  'Deja Vu Sans': 'DejaVu Sans',
}

class Tally<T> extends Map<T, number> {
  add(value: T, weight = 1): void {
    this.set(value, (this.get(value) ?? 0) + weight)
  }

  ranked(): T[] {
    return [...this].sort((a, b) => b[1] - a[1]).map(([value]) => value)
  }
}

/** `ABCDEF+TimesNewRomanPS-BoldMT` is Times New Roman. */
export function familyOfPdfFont(name: string): string {
  const family = name
    .replace(/^[A-Z]{6}\+|[-,].*$/g, '')
    .replace(/(?:PS|MT|Bold|Italic|Regular|\s)+$/, '')
    .replace(/([a-z])([A-Z])/g, '$1 $2')
  return Object.hasOwn(ORIGINALS, family) ? (ORIGINALS[family] ?? family) : family
}

const isColourful = (hex: string): boolean => distance(hex, hex.slice(2) + hex.slice(0, 2)) > 0.15

async function seeInk(page: Page, seen: Seen): Promise<void> {
  const [{ OPS }, { fnArray, argsArray }] = await Promise.all([getResolvedPDFJS(), page.getOperatorList()])
  const [saved, inks] = [[] as string[], new Tally<string>()]
  let fill = '000000'
  fnArray.forEach((operator, at) => {
    const [first] = argsArray[at] ?? []
    if (operator === OPS.save) saved.push(fill)
    else if (operator === OPS.restore) fill = saved.pop() ?? fill
    else if (operator === OPS.setFillRGBColor && typeof first === 'string') fill = first.slice(1).toUpperCase()
    else if (operator === OPS.showText && Array.isArray(first)) inks.add(fill, first.length)
  })
  for (const [hex, letters] of inks) {
    seen.ink.add(hex, letters)
    if (letters > 5) seen.accent.add(hex)
  }
}

async function seeType(page: Page, seen: Seen): Promise<void> {
  const view = page.getViewport({ scale: 1 })
  const runs = (await page.getTextContent()).items.flatMap((item) => {
    if (!('str' in item) || !/[\p{L}\d]/u.test(item.str)) return []
    const name = page.commonObjs.has(item.fontName) ? String(page.commonObjs.get(item.fontName)?.name ?? '') : ''
    const [left = 0] = view.convertToViewportPoint(item.transform[4], item.transform[5])
    return {
      left,
      letters: item.str.length,
      font: familyOfPdfFont(name),
      size: Math.round(Math.hypot(item.transform[2], item.transform[3])),
    }
  })
  const title = runs.filter(({ letters }) => letters > 5).sort((a, b) => b.size - a.size)[0]
  if (!title) return
  // The cover is unlike the rest.
  const weight = page.pageNumber === 1 ? 0.5 : 1
  seen.headingSize.add(title.size, weight)
  if (title.font) seen.headingFont.add(title.font, weight)
  const rest = runs.filter(({ size }) => size < title.size)
  for (const { size, font, letters } of rest) {
    // Labels and footers are many and small, so larger type counts for more.
    seen.bodySize.add(size, letters * size ** 2)
    if (font) seen.bodyFont.add(font, letters)
  }
  seen.margin.add(Math.round(runs.reduce((least, { left }) => Math.min(least, left), title.left) / 3.6) / 20, weight)
}

async function seeColours(pdf: Pdf, page: Page, seen: Seen): Promise<void> {
  const { width, height } = page.getViewport({ scale: 1 })
  const scale = SAMPLE_WIDTH / Math.max(width, height)
  const image = await loadImage(
    Buffer.from(
      await renderPageAsImage(pdf, page.pageNumber, { scale, canvasImport: () => import('@napi-rs/canvas') }),
    ),
  )
  const context = createCanvas(image.width, image.height).getContext('2d')
  context.drawImage(image, 0, 0)
  const pixels = Buffer.from(context.getImageData(0, 0, image.width, image.height).data)
  const colours = new Tally<string>()
  for (let at = 0; at < pixels.length; at += 4)
    colours.add(pixels.toString('hex', at, at + 3).toUpperCase(), 4 / pixels.length)
  seen.paper.add(colours.ranked()[0] ?? 'FFFFFF', page.pageNumber === 1 ? 0.5 : 1)
  // A photograph has many colours and little of each, so only flat fills count.
  for (const [hex, share] of colours) if (share > 0.004) seen.accent.add(hex, 0.5 + 10 * Math.min(share, 0.2))
}

async function findingsIn(pdf: Pdf): Promise<Findings> {
  const seen: Seen = {
    paper: new Tally(),
    ink: new Tally(),
    accent: new Tally(),
    headingFont: new Tally(),
    bodyFont: new Tally(),
    headingSize: new Tally(),
    bodySize: new Tally(),
    margin: new Tally(),
  }
  const count = Math.min(MOST_PAGES, pdf.numPages)
  for (let at = 0; at < count; at++) {
    const page = await pdf.getPage(1 + Math.floor((at * pdf.numPages) / count))
    await seeInk(page, seen)
    await seeType(page, seen)
    await seeColours(pdf, page, seen)
  }
  const view = (await pdf.getPage(1)).getViewport({ scale: 1 })
  const [width, height] = [rounded(clamp(view.width / 72, 4, 56)), rounded(clamp(view.height / 72, 2, 56))]
  const [bg = 'FFFFFF'] = seen.paper.ranked()
  const text = seen.ink.ranked().find((hex) => contrast(hex, bg) >= 3)
  const accents: string[] = []
  for (const hex of seen.accent.ranked())
    if (
      isColourful(hex) &&
      hex !== text &&
      contrast(hex, bg) > 1.4 &&
      accents.every((each) => distance(each, hex) > 0.2)
    )
      accents.push(hex)
  const [primary = text, accent, secondary] = accents
  const colors = Object.fromEntries(
    Object.entries(defined({ primary, accent, secondary, bg, text })).map(([name, hex]) => [name, `#${hex}`]),
  )
  const [heading, body = heading] = [seen.headingFont.ranked()[0], seen.bodyFont.ranked()[0]]
  const [[heading_size], [body_size], [margin = 0.7]] = [
    seen.headingSize.ranked(),
    seen.bodySize.ranked(),
    seen.margin.ranked(),
  ]
  const size = (points: number | undefined): number | undefined => points && clamp(points, 8, 96)
  return {
    facts: {
      width,
      height,
      layouts: [],
      roles: {},
      colors,
      fonts: { heading: heading ?? body ?? '', body: body ?? '' },
    },
    style: {
      dimensions: {
        width_inches: width,
        height_inches: height,
        margin_inches: rounded(clamp(margin, 0.3, Math.min(1.5, width / 8))),
      },
      colors,
      typography: defined({
        heading_font: heading,
        body_font: body,
        heading_size: size(heading_size),
        body_size: size(body_size),
      }),
    },
  }
}

export async function findingsOfPdf(bytes: Buffer, file: string): Promise<Findings> {
  let pdf: Pdf | undefined
  try {
    pdf = await getDocumentProxy(new Uint8Array(bytes), {
      verbosity: 0,
      maxImageSize: 50_000_000,
      fontExtraProperties: true,
    })
    return await findingsIn(pdf)
  } catch (error) {
    throw Object(error).name === 'PasswordException'
      ? refusal(file, 'password', 'This PDF is protected with a password.', 'Save a copy without one, and use that.')
      : damaged(file, 'This PDF is cut short or damaged.')
  } finally {
    await pdf?.loadingTask.destroy()
  }
}
