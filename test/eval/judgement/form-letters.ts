import { printTable, share } from '../../support/measure'
import type { Docket } from './dockets'

/** Written apart from the product's own, on strings, so that the two cannot share a fault. */
function shinglesOf(text: string) {
  const words = text.toLowerCase().match(/[a-z0-9]+/g) ?? []
  return new Set(Array.from({ length: Math.max(1, words.length - 4) }, (_, at) => words.slice(at, at + 5).join(' ')))
}

export function measureFormLetters(dockets: Docket[]) {
  const rows = dockets.map(({ name, details, textOf }) => {
    const items = details
      .filter(({ status }) => status === 'scored')
      .map((detail) => ({ group: detail.group, text: textOf(detail), shingles: shinglesOf(textOf(detail)) }))
    const count = { near: 0, found: 0, exact: 0, grouped: 0, unrelated: 0 }
    items.forEach((a, at) => {
      for (const b of items.slice(0, at)) {
        const isGrouped = a.group !== null && a.group === b.group
        const [fewer, more] = a.shingles.size < b.shingles.size ? [a.shingles, b.shingles] : [b.shingles, a.shingles]
        if (!isGrouped && fewer.size < 0.8 * more.size) continue
        const shared = [...fewer].filter((shingle) => more.has(shingle)).length
        const isNear = shared / (fewer.size + more.size - shared) >= 0.8
        count.near += Number(isNear)
        count.found += Number(isNear && isGrouped)
        count.exact += Number(isNear && a.text === b.text)
        count.grouped += Number(isGrouped)
        count.unrelated += Number(isGrouped && shared < 0.3 * fewer.size)
      }
    })
    return {
      docket: name,
      'near pairs, identical': share(count.exact, count.near),
      'near pairs, grouped by local': share(count.found, count.near),
      'grouped pairs, unrelated': share(count.unrelated, count.grouped),
      'largest group': Math.max(
        ...[
          ...Map.groupBy(
            items.filter(({ group }) => group),
            ({ group }) => group,
          ).values(),
        ].map(({ length }) => length),
      ),
    }
  })
  printTable(
    'Form letters. Near: shingle Jaccard of 0.8 or more (reach 98%). Unrelated: under 30% of the shorter is in the other (reach under 1%)',
    rows,
  )
}
