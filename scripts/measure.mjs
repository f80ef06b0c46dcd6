// Runs each measure in test/eval or test/bench: `npm run eval -- DATA_FOLDER`, `npm run bench -- --only scale`.
import { readdirSync } from 'node:fs'
import { resolve } from 'node:path'
import { parseArgs } from 'node:util'
import { createServer, createServerModuleRunner } from 'vite'

const { values, positionals } = parseArgs({ allowPositionals: true, options: { only: { type: 'string' } } })
const [kind, data] = positionals
const files = readdirSync(`test/${kind}`).filter(
  (file) => file.endsWith(`.${kind}.ts`) && file.includes(values.only ?? ''),
)

const vite = await createServer({ configFile: false, server: { middlewareMode: true, ws: false, watch: null } })
const runner = createServerModuleRunner(vite.environments.ssr, { hmr: false })
for (const file of files.sort()) {
  const measure = await runner.import(resolve(`test/${kind}`, file))
  await measure.default({ data: data && resolve(data) })
}
await vite.close()
