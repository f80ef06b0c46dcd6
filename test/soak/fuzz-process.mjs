import { resolve } from 'node:path'
import { createServer, createServerModuleRunner } from 'vite'

const vite = await createServer({ configFile: false, server: { middlewareMode: true, ws: false, watch: null } })
const { fuzz } = await createServerModuleRunner(vite.environments.ssr, { hmr: false }).import(
  resolve('test/soak/fuzz.ts'),
)
console.log(JSON.stringify(await fuzz(Number(process.argv[2]))))
await vite.close()
