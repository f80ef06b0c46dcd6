import { readdirSync } from 'node:fs'
import { dirname, join, relative } from 'node:path'
import { expect, test } from 'vitest'
import { PROJECT, read } from './support/workspace'

/** A folder of `src/main` may import those in its own row and below. */
const LAYERS = [
  ['index.ts', 'hosts'],
  ['api'],
  ['worker.ts', 'tasks.ts'],
  ['trace', 'corpus', 'deck', 'memos', 'voice', 'facts', 'export', 'agents'],
  ['jobs'],
  ['workspace'],
  ['text'],
]

const SOURCE = join(PROJECT, 'src')
const files = readdirSync(SOURCE, { recursive: true }).filter((file) => /\.tsx?$/.test(file))

/** Imports of types are left out: they are gone once the code is built. */
function importsOf(file: string) {
  const text = read(SOURCE, file).replace(/^import type [^']*'[^']*'$/gm, '')
  const names = [...text.matchAll(/(?:^import |\bfrom |\bimport\(\s*)'([^']+)'/gm)].map((match) => match[1])
  return names.map((name) =>
    name.startsWith('.') ? relative(SOURCE, join(SOURCE, dirname(file), name)) : `package:${name}`,
  )
}

const layerOf = (path: string) =>
  LAYERS.findIndex((layer) => layer.some((name) => name.replace('.ts', '') === path.split('/')[1].replace('.ts', '')))

function isAllowed(file: string, target: string) {
  const [side] = file.split('/')
  if (target === 'package:electron') return /^(?:preload\/|main\/index\.ts|main\/hosts\/electron\/)/.test(file)
  if (target.startsWith('package:')) return side === 'main' || !target.startsWith('package:node:')
  if (target.startsWith('shared/')) return true
  return target.startsWith(`${side}/`) && (side !== 'main' || (layerOf(file) >= 0 && layerOf(target) >= layerOf(file)))
}

test('imports point down, the renderer knows only src/shared, and only the shell knows Electron', () => {
  const edges = files.flatMap((file) => importsOf(file).map((target) => [file, target]))
  expect(edges.length).toBeGreaterThan(files.length)
  expect(isAllowed('main/text/words.ts', 'main/corpus/run')).toBe(false)
  expect(edges.filter(([file, target]) => !isAllowed(file, target)).map((edge) => edge.join(' imports '))).toEqual([])
})

test('every dependency is used', () => {
  const code = files.map((file) => read(SOURCE, file)).join('\n')
  const { dependencies } = JSON.parse(read(PROJECT, 'package.json'))
  expect(
    Object.keys(dependencies).filter((name) => !code.includes(name) && !code.includes(name.replace(/\/.*/, '/${'))),
  ).toEqual([])
})

test('every route has exactly one handler', () => {
  const handlers = Object.values(import.meta.glob('../src/main/api/handlers/*.ts', { eager: true, import: 'handlers' }))
  const routes = Object.values(import.meta.glob('../src/shared/api/*.ts', { eager: true }))
    .flatMap((file) => Object.entries(file).filter(([name]) => name.endsWith('Routes')))
    .flatMap(([, each]) => Object.values(each).map(({ name }) => name))
  expect(
    handlers
      .flat()
      .map(({ route }) => route.name)
      .sort(),
  ).toEqual([...new Set(routes)].sort())
})
