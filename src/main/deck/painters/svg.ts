import { escapeUTF8 } from 'entities'
import type { Element, Line, Scene } from '../layout/scene'
import { BULLET_INDENT } from '../layout/text'
import { layoutsOf, type Style } from '../old-style'

const points = (inches: number): string => (inches * 72).toFixed(2)

function paintLine({ text, x, baseline, paragraph, isFirst }: Line, { colours }: Style): string {
  const at = (left: number, content: string): string =>
    `<text x="${points(left)}" y="${points(baseline)}" font-size="${paragraph.size}"${paragraph.bold ? ' font-weight="700"' : ''} fill="#${colours[paragraph.colour]}">${escapeUTF8(content)}</text>`
  return (isFirst && paragraph.level !== null ? at(x - BULLET_INDENT, '•') : '') + at(x, text)
}

function paint(element: Element, style: Style): string {
  if (element.kind === 'text') return element.lines.map((line) => paintLine(line, style)).join('')
  if (element.kind === 'chart') return element.drawing.map((part) => paint(part, style)).join('')
  const { x, y, w, h } = element.box
  return `<rect x="${points(x)}" y="${points(y)}" width="${points(w)}" height="${points(h)}" fill="#${style.colours[element.fill]}"/>`
}

export function paintSvg(scene: Scene, style: Style): string {
  const { width, height } = style
  const backdrop = [
    { box: { x: 0, y: 0, w: width, h: height }, fill: 'bg1' as const },
    ...layoutsOf(style)[scene.layout].artwork,
  ]
  const elements: Element[] = [...backdrop.map((each) => ({ kind: 'panel' as const, ...each })), ...scene.elements]
  return `<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 ${points(width)} ${points(height)}" font-family="'${escapeUTF8(style.font)}', Arimo, Arial, sans-serif">${elements.map((element) => paint(element, style)).join('')}</svg>`
}
