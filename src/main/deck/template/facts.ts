import { basename } from 'node:path'
import { Document } from 'yaml'
import { ROLE_NAMES, type TemplateFacts } from '../../../shared/api/template'
import { isTitle, type Master, takesText } from '../master'
import type { Box } from '../scene'
import { defined } from '../style/look'
import type { StyleFile } from '../style/style-file'
import { areaOf } from './areas'
import { type ChartStyle, withChartStyle } from './chart-template'

/** What can be learnt from a template or a PDF, and the `style.yaml` that would give another deck its look. */
export type Findings = { facts: TemplateFacts; style: StyleFile }

export const rounded = (inches: number): number => Math.round(inches * 1000) / 1000
const roundedBox = ({ x, y, w, h }: Box): Box => ({ x: rounded(x), y: rounded(y), w: rounded(w), h: rounded(h) })

export function findingsOf(master: Master): Findings {
  const { theme, contentArea, placeholders, ground } = master.layouts[master.roles.content] ?? master.layouts[0]
  const [width, height, { colours, fonts }] = [rounded(master.width), rounded(master.height), theme]
  const title = placeholders.find(isTitle)?.levels[0]
  const body = placeholders.filter(takesText).sort((a, b) => areaOf(b.box) - areaOf(a.box))[0]?.levels[0]
  const facts = {
    width,
    height,
    layouts: master.layouts.map(({ name, placeholders, contentArea }, index) => ({
      index,
      name,
      placeholders: placeholders.map(({ idx, type, name, box }) => ({ idx, type, name, ...roundedBox(box) })),
      contentArea: roundedBox(contentArea),
    })),
    roles: master.roles,
    colors: Object.fromEntries(Object.entries(colours).map(([name, hex]) => [name, `#${hex}`])),
    fonts: { heading: title?.font.family ?? fonts.heading, body: body?.font.family ?? fonts.body },
  }
  const margin = Math.min(contentArea.x, width - contentArea.x - contentArea.w)
  return {
    facts,
    style: {
      dimensions: {
        width_inches: width,
        height_inches: height,
        margin_inches: rounded(Math.min(1.5, width / 8, Math.max(0.3, margin))),
      },
      colors: {
        primary: `#${colours.accent1}`,
        accent: `#${colours.accent2}`,
        secondary: `#${colours.accent3}`,
        bg: `#${ground?.hex ?? colours.bg1}`,
        text: `#${body?.colour.hex ?? colours.tx1}`,
      },
      typography: defined({
        heading_font: facts.fonts.heading,
        body_font: facts.fonts.body,
        heading_size: title?.size,
        body_size: body?.size,
      }),
    },
  }
}

/** A name from the user's file, as text in a Markdown table or heading. */
export const inMarkdown = (text: string): string =>
  text.replace(/\s+/g, ' ').replace(/[\\`*|<>[\]]|(?<![\p{L}\d])_|_(?![\p{L}\d])/gu, '\\$&')

const table = (head: string[], rows: (string | number)[][]): string =>
  [head, head.map(() => '---'), ...rows].map((row) => `| ${row.join(' | ')} |`).join('\n')

const USES: Record<string, string> = { ...ROLE_NAMES, chart: 'A chart', table: 'A table', image: 'A picture' }

export function styleYaml(file: string, { facts, style }: Findings, chart: ChartStyle = {}): string {
  const document = new Document(withChartStyle(style, chart))
  document.commentBefore = ` The look of ${basename(file).replace(/\s+/g, ' ')}. Put this file beside a deck's source, or name it with --style.`
  const roles = Object.entries(facts.roles).map(([role, at]) => `\n   ${role}: ${at}  # ${facts.layouts[at]?.name}`)
  if (roles.length > 0)
    document.comment = ` On the template itself, Winnow chooses these layouts. To choose others, remove the leading # and change the numbers.\n layouts:${roles.join('')}`
  return document.toString({ lineWidth: 0 })
}

export function factsMarkdown({ facts, style }: Findings, chart?: ChartStyle): string {
  const { width, height, layouts, roles, colors, fonts } = facts
  const { heading_size, body_size } = style.typography ?? {}
  const series = chart?.colors?.series?.map((each) => (typeof each === 'object' && 'value' in each ? each.value : ''))
  const axis = (name: string, given?: ChartStyle['value_axis']): string[] =>
    given ? [`- ${name}: ${given.visible ? 'shown' : 'hidden'}, ${given.gridlines ? 'with' : 'no'} gridlines`] : []
  return [
    `Slides are ${width} by ${height} inches, with a margin of ${style.dimensions?.margin_inches}. Places are inches from the top left corner.`,
    '## Fonts',
    table(
      ['Use', 'Font', 'Size (pt)'],
      [
        ['Titles', inMarkdown(fonts.heading), heading_size ?? ''],
        ['Text', inMarkdown(fonts.body), body_size ?? ''],
      ],
    ),
    '## Colours',
    table(['Name', 'Colour'], Object.entries(colors)),
    ...(chart
      ? [
          '## Charts',
          [
            ...(series ? [`- Series: ${series.join(', ')}`] : []),
            ...axis('Category axis', chart.category_axis),
            ...axis('Value axis', chart.value_axis),
            `- Legend: ${chart.legend?.position ?? 'where it is needed'}`,
          ].join('\n'),
        ]
      : []),
    ...(layouts.length > 0
      ? [
          '## Which layout to use',
          table(
            ['For', 'Name in style.yaml', 'Layout'],
            Object.entries(roles).map(([role, at]) => [
              USES[role] ?? role,
              `\`${role}\``,
              `${at} (${inMarkdown(layouts[at]?.name ?? '')})`,
            ]),
          ),
          '## Layouts',
        ]
      : []),
    ...layouts.flatMap(({ index, name, placeholders, contentArea: { x, y, w, h } }) => [
      `### ${index}: ${inMarkdown(name)}`,
      `Content area: left ${x}, top ${y}, width ${w}, height ${h}.`,
      placeholders.length > 0
        ? table(
            ['idx', 'Type', 'Name', 'Left', 'Top', 'Width', 'Height'],
            placeholders.map((each) => [
              each.idx,
              inMarkdown(each.type),
              inMarkdown(each.name),
              each.x,
              each.y,
              each.w,
              each.h,
            ]),
          )
        : 'It has no placeholders.',
    ]),
  ].join('\n\n')
}

export const templateMarkdown = (file: string, findings: Findings, chart?: ChartStyle): string =>
  `# Template: ${inMarkdown(basename(file))}\n\n${factsMarkdown(findings, chart)}\n`
