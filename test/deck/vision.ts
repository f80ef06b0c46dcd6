import { join } from 'node:path'
import { expect } from 'vitest'
import { buildFile } from '../../src/main/deck/build'
import { deckCheckRoutes } from '../../src/shared/api/deck-check'
import { modelServer, openWinnow, tempFolder } from '../support/fixtures'

const SLIDE = { title: 'The late boat pays for itself', bullets: ['Riders renew their tickets'], notes: 'Say so.' }

/** `--vision` on a deck of three slides, as a source or built into `file`. */
export async function expectVision(file: string) {
  const reply = {
    findings: [
      { slide: 2, message: 'The slide is bare.' },
      { slide: 9, message: 'Not one that was shown.' },
    ],
  }
  const server = await modelServer({ override: () => ({ reply }) })
  const { root, call } = openWinnow({
    root: tempFolder({ 'slides.json': JSON.stringify({ slides: Array(3).fill(SLIDE) }) }),
    env: server.env,
  })
  if (file !== 'slides.json') await buildFile({ root, source: join(root, 'slides.json'), out: join(root, file) })
  await expect(call(deckCheckRoutes.file, { file, vision: true })).rejects.toThrow(/--engine claude/)
  const { warnings } = await call(deckCheckRoutes.file, {
    file,
    vision: 'Too bare?',
    slides: '2-3',
    engine: 'claude',
  })
  expect(warnings).toEqual([{ slide: 2, rule: 'vision', severity: 'warning', message: 'The slide is bare.' }])
  const [{ data, body }] = server.calls
  expect(data).toMatchObject({ pictured: [2, 3], lookFor: 'Too bare?' })
  expect(
    body.messages[0].content
      .slice(0, -1)
      .map(({ source }) => Buffer.from(source.data, 'base64').toString('latin1', 1, 4)),
  ).toEqual(['PNG', 'PNG'])
}
