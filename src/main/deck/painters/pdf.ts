import { buffer } from 'node:stream/consumers'
import PDFDocument from 'pdfkit'
import drawSvg from 'svg-to-pdfkit'
import { chooseFace } from '../fonts/faces'
import { FEATURES } from '../fonts/measure'
import { metadataOf } from '../metadata'
import type { Face, PathStep, Picture } from '../scene'
import { bitmapOf } from './bitmap'
import { flattened, type Mark, marksOfScene, type Paint } from './marks'
import { FIXED_TIME, type Painter } from './painter'

type Pdf = PDFKit.PDFDocument
/** A bitmap is stored once, however many pages show it. A picture that is not here is drawn as vectors. */
type Images = Map<string, PDFKit.Mixins.ImageSrc>

// What svg-to-pdfkit cannot draw, and text in scripts that its one font for each family would lack.
const NEEDS_PIXELS = /<(?:filter|foreignObject)\b|[\u0590-\u1dff\u2e80-\ud7ff]/

const registered = new WeakMap<Pdf, Set<string>>()

function fontName(pdf: Pdf, { file, postscriptName }: Face): string {
  const names = registered.get(pdf) ?? new Set()
  const name = `face ${postscriptName}`
  if (!names.has(name)) pdf.registerFont(name, file, /\.ttc$/i.test(file) ? postscriptName : undefined)
  registered.set(pdf, names.add(name))
  return name
}

function trace(pdf: Pdf, steps: PathStep[]): Pdf {
  for (const step of steps) {
    if (step[0] === 'Z') pdf.closePath()
    else if (step[0] === 'C')
      pdf.bezierCurveTo(step[1] * 72, step[2] * 72, step[3] * 72, step[4] * 72, step[5] * 72, step[6] * 72)
    else pdf[step[0] === 'M' ? 'moveTo' : 'lineTo'](step[1] * 72, step[2] * 72)
  }
  return pdf
}

function setPaint(pdf: Pdf, paint: Paint): void {
  if ('colour' in paint) {
    pdf.fillColor(`#${paint.colour.hex}`, paint.colour.alpha)
    return
  }
  const gradient = pdf.linearGradient(paint.from.x * 72, paint.from.y * 72, paint.to.x * 72, paint.to.y * 72)
  for (const { position, colour } of paint.stops) gradient.stop(position / 100, `#${colour.hex}`, colour.alpha)
  pdf.fillColor(gradient)
}

function drawPicture(
  pdf: Pdf,
  { picture, box: { x, y, w, h } }: Extract<Mark, { kind: 'picture' }>,
  images: Images,
): void {
  const image = images.get(picture.key)
  if (image) pdf.image(image, x * 72, y * 72, { width: w * 72, height: h * 72 })
  else
    drawSvg(
      pdf.transform((w * 72) / picture.width, 0, 0, (h * 72) / picture.height, x * 72, y * 72),
      asFilling(picture),
      0,
      0,
      {
        width: picture.width,
        height: picture.height,
        assumePt: true,
        preserveAspectRatio: 'xMidYMid meet',
        fontCallback: (family, bold, italic) =>
          fontName(pdf, chooseFace(family?.split(',')[0]?.replace(/['"]/g, '').trim() || 'Arimo', bold, italic).face),
        imageCallback: (link) => (link.startsWith('data:') ? link.replace(/\s+/g, '') : ''),
        warningCallback: () => {},
      },
    )
}

/** With its own width and height gone, the drawing fills the box that it is given. */
function asFilling({ bytes }: Picture): string {
  return Buffer.from(bytes)
    .toString()
    .replace(/<svg\b[^>]*>/, (tag) => tag.replace(/\s(?:width|height)\s*=\s*(?:"[^"]*"|'[^']*')/g, ''))
}

function draw(pdf: Pdf, mark: Mark, images: Images): void {
  pdf.save()
  if (mark.kind === 'layer') {
    if (mark.matrix)
      pdf.transform(
        mark.matrix[0],
        mark.matrix[1],
        mark.matrix[2],
        mark.matrix[3],
        mark.matrix[4] * 72,
        mark.matrix[5] * 72,
      )
    if (mark.clip) trace(pdf, mark.clip).clip()
    for (const inner of mark.marks) draw(pdf, inner, images)
  } else if (mark.kind === 'text') {
    const { text, x, width, face, style } = mark.fragment
    // The types know only a list of features to turn on, but fontkit takes those to turn off too.
    pdf
      .font(fontName(pdf, face))
      .fontSize(style.size)
      .fillColor(`#${style.colour.hex}`, style.colour.alpha)
      .text(text, x * 72, mark.baseline * 72, {
        baseline: 'alphabetic',
        lineBreak: false,
        features: { ...FEATURES } as never,
      })
    if (style.link) pdf.link(x * 72, mark.baseline * 72 - style.size, width * 72, style.size * 1.2, style.link)
  } else if (mark.kind === 'picture') {
    if (mark.box.w * mark.box.h > 0) drawPicture(pdf, mark, images)
  } else if (mark.steps.length > 0) {
    const { paint, pen } = mark
    if (paint) setPaint(pdf, paint)
    if (pen)
      pdf
        .strokeColor(`#${pen.colour.hex}`, pen.colour.alpha)
        .lineWidth(pen.width)
        .lineJoin('round')
        .lineCap(pen.isRound ? 'round' : 'butt')
    if (pen?.dashes) pdf.addContent(`[${pen.dashes.map((length) => length.toFixed(3)).join(' ')}] 0 d`)
    trace(pdf, mark.steps)[paint && pen ? 'fillAndStroke' : pen ? 'stroke' : 'fill']()
  }
  pdf.restore()
}

export const paintPdf: Painter = async ({ deck, style, scenes }) => {
  const { title, author, subject, keywords } = metadataOf(deck, style)
  const info = {
    Title: title,
    Author: author,
    Subject: subject,
    Keywords: keywords,
    Creator: 'Winnow',
    CreationDate: new Date(`${FIXED_TIME}Z`),
  }
  const pdf = new PDFDocument({ autoFirstPage: false, info, displayTitle: true, pdfVersion: '1.7', font: '' })
  const bytes = buffer(pdf)
  const images: Images = new Map()
  for (const scene of scenes) {
    const marks = marksOfScene(scene, style.master)
    pdf.addPage({ size: [style.master.width * 72, style.master.height * 72], margin: 0 })
    if (scene.title && scene.part === 0) pdf.outline.addItem(scene.title)
    for (const mark of flattened(marks)) {
      if (mark.kind !== 'picture' || images.has(mark.picture.key)) continue
      const { bytes: raw, format, key } = mark.picture
      if (format !== 'svg' || NEEDS_PIXELS.test(Buffer.from(raw).toString()))
        images.set(
          key,
          (pdf as Pdf & { openImage(source: Buffer): PDFKit.Mixins.ImageSrc }).openImage(
            Buffer.from((await bitmapOf(mark.picture)).bytes),
          ),
        )
    }
    for (const mark of marks) draw(pdf, mark, images)
  }
  pdf.end()
  return bytes
}
