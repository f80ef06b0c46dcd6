import { expect, test } from 'vitest'
import { assign } from '../../../src/main/deck/layout/blocks/places'
import type { Placeholder } from '../../../src/main/deck/master'
import { seededRandom } from '../../../src/main/text/random'
import { Block } from '../../../src/shared/slide-blocks'

const AREA = { x: 1, y: 1, w: 10, h: 5 }
const list = Block.parse({ text: '- One' })
const table = Block.parse({ table: { data: [['a']] } })
const chart = Block.parse({ chart: { chart_kind: 'pie', categories: ['a'], series: [{ values: [1] }] } })
const place = (type: string, h = 4) => ({ box: { ...AREA, h }, slot: { type } as Placeholder })
const typesFor = (blocks: Block[], ...types: string[]) => {
  const { placed } = assign(
    blocks,
    types.map((type) => place(type)),
    AREA,
  )
  return blocks.map((block) => placed.find((each) => each.blocks.includes(block))?.slot?.type)
}

test('each block takes the placeholder of its type, and a list makes do with a table’s', () => {
  expect(typesFor([list, table, chart], 'chart', 'body', 'tbl')).toEqual(['body', 'tbl', 'chart'])
  expect(typesFor([list, chart], 'obj', 'body')).toEqual(['body', 'obj'])
  expect(typesFor([list], 'tbl')).toEqual(['tbl'])
})

test('every slide takes at least one block and loses none, even where placeholders have no room', () => {
  const random = seededRandom(2)
  const some = <T>(choices: T[], least: number) =>
    Array.from({ length: least + Math.floor(random() * 4) }, () => choices[Math.floor(random() * choices.length)] as T)
  for (let round = 0; round < 300; round++) {
    const blocks = some([list, table, chart], 1).map((block) => ({ ...block }))
    const places = some(['obj', 'body', 'tbl', 'chart', 'pic'], 0).map((type) => place(type, random() < 0.5 ? 0 : 4))
    const { placed, rest } = assign(blocks, places, AREA)
    expect(rest.length).toBeLessThan(blocks.length)
    expect(placed.flatMap((each) => each.blocks).length + rest.length).toBe(blocks.length)
    expect(placed.every(({ box }) => box.h > 0)).toBe(true)
  }
})
