import { writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { expect, test } from 'vitest'
import { buildFile } from '../../src/main/deck/build'
import { extractDeck } from '../../src/main/deck/existing/extract/extract'
import { openExisting, viewExisting } from '../../src/main/deck/existing/working-copy'
import { Package } from '../../src/main/deck/painters/pptx/package'
import { seededRandom } from '../../src/main/text/random'
import { toProblem } from '../../src/main/workspace/problems'
import { deckOf, GALLERY } from '../deck/paint/decks'
import { makeTemplate } from '../deck/template/make'
import { PROJECT, readBytes } from '../support/workspace'

const ROUNDS = 60
const SLOWEST_CPU_SECONDS = 20
const VALUES = ['', '0', '-1', '1', '99999999', '-99999999999', '1e999', 'x', '50%', 'rId1', '../../x', '__proto__']

/** The XML stays well formed, so that the damage reaches the code behind the parser. */
function damaged(bytes: Uint8Array, random: () => number) {
  const parts = new Package(bytes)
  const rate = 0.002 * 20 ** random()
  for (const name of parts.names(/^ppt\/.*\.(?:xml|rels)$/))
    parts.edit(name, (xml) =>
      xml
        .replace(/(?<!xmlns(?::\w+)?|version|encoding|standalone)="[^"]*"/g, (value) =>
          random() < rate ? `="${VALUES[Math.floor(random() * VALUES.length)]}"` : value,
        )
        .replace(/<[^<>?]+\/>/g, (element) => (random() < rate ? '' : element)),
    )
  return parts.toBytes()
}

test.for([1, 2])('a damaged presentation gives a result or a clear error, seed %i', async (seed) => {
  const { root, source } = deckOf([
    { type: 'title', title: 'Night ferry' },
    {
      title: 'Riders rose',
      bullets: ['By a third'],
      chart: { chart_kind: 'bar', categories: ['a'], series: [{ name: 'n', values: [1] }] },
    },
  ])
  const gallery = await buildFile({ root: PROJECT, source: GALLERY, out: join(root, 'gallery.pptx') })
  const seeds = [readBytes(gallery.file), makeTemplate()]
  const random = seededRandom(seed)
  const faults = []
  let done = 0
  for (let round = 0; round < ROUNDS; round++) {
    const file = join(root, `${round}.pptx`)
    writeFileSync(file, damaged(seeds[round % 2], random))
    const uses = {
      view: async () => viewExisting({ root, slug: await openExisting({ root, file }), known: [] }),
      extract: () => extractDeck({ root, file, out: join(root, `out-${round}`, 'slides.json') }),
      template: () => buildFile({ root, source, template: file, out: join(root, `on-${round}.pptx`) }),
    }
    for (const [name, use] of Object.entries(uses)) {
      const started = process.cpuUsage()
      await use().then(
        () => done++,
        (error) => toProblem(error).code === 'internal' && faults.push(`${name} ${round}: ${error.stack}`),
      )
      if (process.cpuUsage(started).user > SLOWEST_CPU_SECONDS * 1e6) faults.push(`${name} ${round}: it hangs`)
    }
  }
  expect(faults).toEqual([])
  expect(done).toBeGreaterThan(ROUNDS)
})
