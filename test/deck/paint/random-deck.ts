import { FONT_PAIRS, PALETTES } from '../../../src/main/deck/style/palettes'
import { seededRandom } from '../../../src/main/text/random'
import { CHART_KINDS } from '../../../src/shared/slide-data'
import { SHAPES } from '../../../src/shared/slide-elements'
import { BADGES, CORNERS, DASHES, LINE_ENDS, ROUTES } from '../../../src/shared/slide-values'
import { SLIDE_TYPES } from '../../../src/shared/slides'

const WORDS =
  'the night ferry carries riders home after work and costs less than a bridge would in winter 12% $4,100 and/or well-known'.split(
    ' ',
  )
const AWKWARD = [
  'R&D',
  '<b>',
  '</a:t>',
  '"quoted"',
  "it's",
  '\u0007',
  '\ud800',
  '**bold**',
  '*slanted*',
  '`code`',
  '[link](https://example.org/?a=1&b=2)',
  '$&',
  'Łódź',
  'паром',
  '最終便がなくなる',
  '🙂',
  ']]>',
  '\n',
  'x'.repeat(70),
]

/** Any valid deck: every type, with every field at random, awkward text and sizes of nothing. `figure.svg` is its picture. */
export function randomDeck(seed: number, count = 12) {
  const random = seededRandom(seed)
  const upTo = (most: number) => Math.floor(random() * (most + 1))
  const pick = <T>(choices: readonly T[]) => choices[upTo(choices.length - 1)]
  const some = <T>(least: number, most: number, make: (at: number) => T) =>
    Array.from({ length: least + upTo(most - least) }, (_, at) => make(at))
  const maybe = <T>(share: number, make: () => T) => (random() < share ? make() : undefined)
  const text = (most: number) => some(1, most, () => pick(random() < 0.12 ? AWKWARD : WORDS)).join(' ')
  const colour = () =>
    pick(['#C9372C', '@accent_3', '@dark_1', 'bg2', '$primary', { theme: 'accent_2', brightness: random() * 2 - 1 }])
  const fill = () =>
    pick([
      colour(),
      'none',
      { type: 'gradient', angle: upTo(720) - 360, stops: some(2, 4, () => ({ position: upTo(100), color: colour() })) },
      { type: 'pattern', pattern: pick(['cross', 'percent_20', 'wide_upward_diagonal']), foreground: colour() },
    ])
  const bullets = () => some(1, 14, () => ({ text: text(pick([6, 30, 30, 200])), level: pick([0, 0, 0, 1, 2, 8]) }))
  const chart = (key: string) => {
    const kind = pick(CHART_KINDS)
    const categories = some(1, pick([4, 9, 40]), () => maybe(0.95, () => text(3)) ?? '')
    const unit = 10 ** (upTo(12) - 4)
    const figure = () => pick([0, 1, 1, 1, kind === 'pie' || kind === 'doughnut' ? 1 : -1]) * random() * unit
    const figures = () =>
      kind === 'scatter' || kind === 'bubble'
        ? { data_points: some(1, 9, () => ({ x: figure(), y: figure(), size: Math.abs(figure()) })) }
        : { values: categories.map((_, at) => (at > 0 && random() < 0.1 ? null : figure())) }
    return {
      [key]: kind,
      categories,
      series: some(1, kind === 'pie' ? 1 : pick([1, 3, 8]), () => ({ name: text(2), ...figures() })),
      title: maybe(0.3, () => text(6)),
      has_legend: maybe(0.2, () => random() < 0.5),
      x_title: maybe(0.2, () => text(2)),
      highlight: maybe(0.2, () => categories.slice(0, 1)),
    }
  }
  const mermaid = () => {
    const node = () =>
      `n${upTo(7)}${pick(['', '[Count]', '{Enough?}', '((Go))', '[(Store)]', '([End])', '[/In & out/]'])}`
    const link = () => `${node()} ${pick(['-->', '-.->', '==>', '---', '-->|yes|', '-- no -->'])} ${node()}`
    return [
      `flowchart ${pick(['LR', 'TD', 'BT', 'RL'])}`,
      ...some(1, 8, link),
      ...(maybe(0.3, () => ['subgraph Pier', link(), 'end']) ?? []),
    ].join('\n')
  }
  const element = (depth: number): object => {
    const box = {
      left: random() * 11 - 0.5,
      top: random() * 6,
      width: pick([0, 1, 1, 1]) * random() * 7,
      height: pick([0, 1, 1, 1]) * random() * 4,
      rotation: maybe(0.2, () => upTo(800) - 400),
      name: maybe(0.3, () => text(3)),
    }
    const line = { line_color: maybe(0.5, colour), dash_style: pick(DASHES), line_width: upTo(4) }
    return pick([
      () => ({
        type: 'textbox',
        ...box,
        text: some(1, 5, () => `${pick(['', '- ', '  - ', '3. '])}${text(9)}`).join('\n'),
        font: maybe(0.3, () => 'A & "B"'),
        font_size: 6 + upTo(40),
        alignment: pick(['left', 'center', 'right', 'justify']),
        auto_size: pick(['none', 'fit', 'shrink']),
        line_spacing: pick([1, 1.5, 30]),
        level: upTo(8),
      }),
      () => ({
        type: 'rich_text',
        ...box,
        segments: some(0, 4, () => ({ text: text(5), size: 8 + upTo(30), color: colour() })),
      }),
      () => ({
        type: 'shape',
        ...box,
        ...line,
        shape: pick(SHAPES),
        fill: fill(),
        text: text(3),
        flip_h: random() < 0.2,
        corner_radius: random(),
      }),
      () => ({
        type: 'image',
        ...box,
        path: pick(['figure.svg', 'absent.png']),
        fit: pick(['contain', 'cover', 'stretch']),
        alt: text(4),
      }),
      () => ({
        type: 'card',
        ...box,
        title: text(3),
        accent_bar: random() < 0.5,
        content: some(0, 4, () => ({ bullet: text(6) })),
      }),
      () => ({ type: 'arrow_flow', ...box, items: some(1, 6, () => ({ label: text(2) })) }),
      () => ({ type: 'numbered_step', ...box, number: upTo(20), label: text(3), description: text(9) }),
      () => ({
        type: 'table',
        ...box,
        first_row: true,
        horz_banding: true,
        rows: some(2, 5, (row) => ({
          cells: [0, 1, 2].map((column) =>
            row + column === 0
              ? { text: text(3), merge_right: upTo(2), merge_down: upTo(1) }
              : { text: text(4), fill: maybe(0.2, fill) },
          ),
        })),
      }),
      () => ({ type: 'chart', ...box, ...chart('chart_type') }),
      () => ({ type: 'diagram', ...box, mermaid: mermaid() }),
      () => ({
        type: 'connector',
        ...line,
        connector_type: pick(ROUTES),
        begin_x: upTo(3),
        begin_y: upTo(3),
        end_x: upTo(3),
        end_y: upTo(3),
        head_end: pick(LINE_ENDS),
        tail_end: pick(LINE_ENDS),
      }),
      () =>
        depth > 1
          ? element(depth)
          : { type: 'group', rotation: box.rotation, elements: some(1, 3, () => element(depth + 1)) },
    ])()
  }
  const slide = () => {
    const [type, width] = [pick(SLIDE_TYPES), 1 + upTo(7)]
    const field = <T>(own: string, make: () => T) => maybe(type === own ? 0.9 : 0.06, make)
    return {
      type,
      title: maybe(0.95, () => text(pick([8, 8, 40]))),
      subtitle: maybe(0.25, () => text(12)),
      caption: maybe(0.3, () => text(30)),
      notes: maybe(0.7, () => text(40)),
      gap: maybe(0.08, () => text(20)),
      bullets: maybe(0.5, bullets),
      chart: field('chart', () => chart('chart_kind')),
      mermaid: field('diagram', mermaid),
      image: field('split', () => 'figure.svg') ?? field('full_bleed', () => 'figure.svg'),
      images: maybe(0.05, () => some(1, 5, () => 'figure.svg')),
      table: field('table', () => ({
        data: some(1, 30, () => some(width, width, () => text(4))),
        header_row: random() < 0.8,
        total_row: random() < 0.2,
      })),
      metrics: field('metrics', () => some(1, 10, () => ({ value: text(1), label: text(6) }))),
      value: field('hero_number', () => text(2)),
      quote: field('quote', () => text(150)),
      attribution: text(4),
      columns: field('comparison', () => some(1, 6, () => ({ title: text(4), bullets: bullets() }))),
      events: field('timeline', () => some(1, 12, () => ({ date: text(2), title: text(4), description: text(14) }))),
      background: maybe(0.1, () => ({ fill: fill() })),
      elements: maybe(0.35, () => some(1, 5, () => element(0))),
    }
  }
  return {
    title: text(5),
    author: text(2),
    theme: {
      palette: pick(Object.keys(PALETTES)),
      fonts: pick(Object.keys(FONT_PAIRS)),
      corners: pick(CORNERS),
      badge: pick(BADGES),
    },
    slides: some(count, count, slide),
  }
}
