import { basename } from 'node:path'
import { fitInside, sides } from '../geometry/boxes'
import type { Box, Picture, PictureElement, Sides } from '../scene'
import { cleanText } from './inline'
import type { Stage } from './stage'

export type PictureRequest = {
  path: string
  field: string
  alt?: string
  fit?: 'contain' | 'cover' | 'stretch'
  crop?: Sides
}

export function croppedSize({ width, height }: Picture, crop: Sides = sides(0)): { width: number; height: number } {
  return {
    width: width * Math.max(0.01, 1 - crop.left - crop.right),
    height: height * Math.max(0.01, 1 - crop.top - crop.bottom),
  }
}

/** A picture is placed as it is, never stretched unless asked. One that cannot be used leaves an open box that names it. */
export function placePicture(
  stage: Stage,
  { path, field, alt, fit = 'contain', crop }: PictureRequest,
  area: Box,
): PictureElement {
  const picture = stage.picture(path)
  const base = { kind: 'picture', role: 'figure', name: cleanText(basename(path)).slice(0, 80), alt, field } as const
  if ('cause' in picture) {
    const words = stage.plain(`Missing picture: ${path.slice(-120)}`, stage.run(14, stage.muted()), 'center')
    const notice = stage.text(words, area, 'label', {
      anchor: 'middle',
      inset: sides(0.05),
      floor: 8,
      stroke: { colour: stage.muted(), width: 1, dash: 'dash' },
    })
    return { ...base, box: area, missing: { path, cause: picture.cause }, drawing: [notice] }
  }
  const size = croppedSize(picture, crop)
  if (fit !== 'cover')
    return { ...base, picture, crop, box: fit === 'contain' && area.w * area.h > 0 ? fitInside(size, area) : area }
  const scale = Math.max(area.w / size.width, area.h / size.height, 1e-9)
  const [across, down] = [
    (size.width - area.w / scale) / picture.width / 2,
    (size.height - area.h / scale) / picture.height / 2,
  ]
  const { left, top, right, bottom } = crop ?? sides(0)
  return {
    ...base,
    picture,
    box: area,
    crop: { left: left + across, right: right + across, top: top + down, bottom: bottom + down },
  }
}
