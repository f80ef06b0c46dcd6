import { escapeUTF8 } from 'entities'
import { TWINS } from '../fonts/faces'
import type { Master } from '../master'
import type { Colour, Face, PathStep, Picture, Scene } from '../scene'
import { type Mark, marksOfScene, type Paint, type Pen } from './marks'

export const points = (inches: number): string => String(Math.round(inches * 7200) / 100)

export function pathData(steps: PathStep[]): string {
  return steps.map(([letter, ...numbers]) => letter + numbers.map(points).join(' ')).join('')
}

/** The face that was measured, then fonts of the same widths. */
export function fontStack({ family }: Face): string {
  return [
    ...[family, ...(TWINS[family] ?? [])].map((name) => `'${name.replace(/[^\p{L}\p{N} -]/gu, '')}'`),
    'sans-serif',
  ].join(',')
}

export function dataUrl({ format, bytes }: Pick<Picture, 'format' | 'bytes'>): string {
  return `data:image/${format === 'svg' ? 'svg+xml' : format};base64,${Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length).toString('base64')}`
}

const coloured = (property: string, { hex, alpha }: Colour, opacity = `${property}-opacity`): string =>
  ` ${property}="#${hex}"${alpha === undefined ? '' : ` ${opacity}="${alpha}"`}`

function stroked({ colour, width, dashes, isRound }: Pen): string {
  return `${coloured('stroke', colour)} stroke-width="${width}" stroke-linejoin="round"${dashes ? ` stroke-dasharray="${dashes.join(' ')}"` : ''}${isRound ? ' stroke-linecap="round"' : ''}`
}

/** Several slides may share a page, so `id` keeps the names of their gradients and clips apart. */
export type SvgOptions = { id: string; attributes?: string; href?: (picture: Picture) => string }

export function svgOf(
  marks: Mark[],
  { width, height }: Pick<Master, 'width' | 'height'>,
  { id, attributes = '', href = dataUrl }: SvgOptions,
): string {
  const definitions: string[] = []
  const define = (tag: string, rest: string, content: string): string => {
    const name = `${id}-${definitions.length}`
    definitions.push(`<${tag} id="${name}"${rest}>${content}</${tag}>`)
    return `url(#${name})`
  }
  const painted = (paint: Paint | undefined): string => {
    if (!paint || 'colour' in paint) return paint ? coloured('fill', paint.colour) : ' fill="none"'
    const { from, to, stops } = paint
    const ends = ` gradientUnits="userSpaceOnUse" x1="${points(from.x)}" y1="${points(from.y)}" x2="${points(to.x)}" y2="${points(to.y)}"`
    return ` fill="${define('linearGradient', ends, stops.map(({ position, colour }) => `<stop offset="${position}%"${coloured('stop-color', colour, 'stop-opacity')}/>`).join(''))}"`
  }
  const draw = (mark: Mark): string => {
    switch (mark.kind) {
      case 'path':
        return mark.steps.length > 0
          ? `<path d="${pathData(mark.steps)}"${painted(mark.paint)}${mark.pen ? stroked(mark.pen) : ''}/>`
          : ''
      case 'text': {
        const { text, x, face, style } = mark.fragment
        return `<text x="${points(x)}" y="${points(mark.baseline)}" font-family="${fontStack(face)}" font-size="${style.size}" font-weight="${face.bold ? 700 : 400}"${face.italic ? ' font-style="italic"' : ''}${coloured('fill', style.colour)} xml:space="preserve">${escapeUTF8(text)}</text>`
      }
      case 'picture':
        return `<image x="${points(mark.box.x)}" y="${points(mark.box.y)}" width="${points(mark.box.w)}" height="${points(mark.box.h)}" preserveAspectRatio="none" href="${href(mark.picture)}"/>`
      case 'layer': {
        const matrix = mark.matrix
          ? ` transform="matrix(${mark.matrix.map((value, at) => (at < 4 ? value.toFixed(5) : points(value))).join(' ')})"`
          : ''
        return `<g${matrix}${mark.clip ? ` clip-path="${define('clipPath', '', `<path d="${pathData(mark.clip)}"/>`)}"` : ''}>${mark.marks.map(draw).join('')}</g>`
      }
    }
  }
  const body = marks.map(draw).join('')
  return `<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 ${points(width)} ${points(height)}" text-rendering="geometricPrecision" style="font-variant-ligatures:none"${attributes}>${definitions.length > 0 ? `<defs>${definitions.join('')}</defs>` : ''}${body}</svg>`
}

export function paintSvg(scene: Scene, master: Master): string {
  return svgOf(marksOfScene(scene, master), master, { id: `s${scene.key}` })
}
