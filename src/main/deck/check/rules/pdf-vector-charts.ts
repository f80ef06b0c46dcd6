import { eachSlide, type Rule } from '../rule'

const FIGURE_SQUARE_INCHES = 6

export const rule: Rule = {
  id: 'pdf-vector-charts',
  severity: 'warning',
  check: eachSlide(
    ({ pieces }, { format, visualMode }) =>
      format === 'pdf' &&
      visualMode === 'generated' &&
      pieces.some(({ raster, box }) => raster && box && box.w * box.h > FIGURE_SQUARE_INCHES) &&
      'It has a figure made of pixels, and --visual-mode generated asks for vector charts.',
  ),
}
