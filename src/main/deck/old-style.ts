import type { Box } from './layout/scene'

/** Colours are named as the theme names them, so that a change of theme in PowerPoint reaches everything. */
export type ThemeColour = 'tx1' | 'tx2' | 'bg1' | 'bg2' | `accent${1 | 2 | 3 | 4 | 5 | 6}`

export type Style = {
  width: number
  height: number
  margin: number
  font: string
  colours: Record<ThemeColour, string>
}

export const HOUSE_STYLE: Style = {
  width: 13.333,
  height: 7.5,
  margin: 0.7,
  font: 'Helvetica Neue',
  colours: {
    tx1: '1A1A1A',
    tx2: '57606A',
    bg1: 'FFFFFF',
    bg2: 'F1F5FA',
    accent1: '0366D6',
    accent2: 'D9730D',
    accent3: '1A7F64',
    accent4: '8250DF',
    accent5: 'BF3989',
    accent6: '6E7781',
  },
}

export type Placeholder = {
  type: 'ctrTitle' | 'subTitle' | 'title' | 'body'
  idx?: number
  box: Box
  size: number
  bold: boolean
  colour: ThemeColour
  anchor: 'top' | 'bottom'
}
export type LayoutName = 'cover' | 'content'
export type Layout = {
  name: string
  type: string
  title: Placeholder
  body: Placeholder
  artwork: { box: Box; fill: ThemeColour }[]
}

/** The slide layouts. The layout pass places text by them, and the PPTX carries them as real layouts. */
export function layoutsOf({ width, height, margin }: Style): Record<LayoutName, Layout> {
  const across = (y: number, h: number): Box => ({ x: margin, y, w: width - 2 * margin, h })
  const heading = { bold: true, colour: 'accent1', anchor: 'bottom' } as const
  return {
    cover: {
      name: 'Title Slide',
      type: 'title',
      title: { type: 'ctrTitle', box: across(1.4, 2.2), size: 40, ...heading },
      body: { type: 'subTitle', idx: 1, box: across(4.05, 1.6), size: 22, bold: false, colour: 'tx2', anchor: 'top' },
      artwork: [
        { box: { x: margin, y: 3.79, w: 1.1, h: 0.06 }, fill: 'accent1' },
        { box: { x: 0, y: height - 0.18, w: width, h: 0.18 }, fill: 'accent1' },
      ],
    },
    content: {
      name: 'Title and Content',
      type: 'obj',
      title: { type: 'title', box: across(0.45, 1.05), size: 28, ...heading },
      body: {
        type: 'body',
        idx: 1,
        box: across(1.85, height - 2.75),
        size: 20,
        bold: false,
        colour: 'tx1',
        anchor: 'top',
      },
      artwork: [],
    },
  }
}
