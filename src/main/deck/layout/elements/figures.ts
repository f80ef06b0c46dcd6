import type { Box } from '../../scene'
import { layOutChart } from '../chart/chart'
import { layOutDiagram } from '../diagram/diagram'
import type { Placers } from '../free-element'
import { boxOf } from '../free-text'
import { croppedSize, placePicture } from '../picture'
import { placeGrid } from '../table'

const PIXELS_PER_INCH = 96

/** A figure of no size could be neither drawn nor picked up again. */
function roomFor(element: Parameters<typeof boxOf>[0]): Box {
  return { ...boxOf(element), w: Math.max(1, element.width), h: Math.max(0.3, element.height) }
}

export const placers: Placers = {
  image({ path, fit, crop, left, top, width, height, decorative }, stage, field) {
    const picture = stage.picture(path)
    const size = 'cause' in picture ? { width: 384, height: 288 } : croppedSize(picture, crop)
    const w = width ?? (height === undefined ? size.width / PIXELS_PER_INCH : (height * size.width) / size.height)
    return {
      ...placePicture(
        stage,
        { path, fit, crop, field },
        { x: left, y: top, w, h: height ?? (w * size.height) / size.width },
      ),
      decorative,
    }
  },

  table(element, stage) {
    const { borders, cell_margins } = element
    const flags = {
      firstRow: element.first_row,
      lastRow: element.last_row,
      firstCol: element.first_col,
      lastCol: element.last_col,
      bandRow: element.horz_banding,
      bandCol: element.vert_banding,
    }
    return placeGrid(
      stage,
      {
        rows: element.rows.map((row) => ({
          ...row,
          cells: row.cells.map((cell) => ({ borders, cell_margins, ...cell })),
        })),
        flags,
      },
      roomFor(element),
      element.columns.map(({ width }) => width),
    )
  },

  chart: (element, stage) => layOutChart(stage, { ...element, chart_kind: element.chart_type }, roomFor(element)),

  diagram: (element, stage) => layOutDiagram(stage, element.mermaid, roomFor(element)),
}
