import { resolve } from 'node:path'
import { createServer, createServerModuleRunner } from 'vite'

const vite = await createServer({ configFile: false, server: { middlewareMode: true, ws: false, watch: null } })
const { createWinnow } = await createServerModuleRunner(vite.environments.ssr, { hmr: false }).import(
  resolve('src/main/api/winnow.ts'),
)
const winnow = createWinnow({ root: process.env.SHELL_WORKSPACE, mode: 'app' })
winnow.subscribe((value) => process.send({ id: 'event', value }))
process.on('message', async ({ id, method, values }) => process.send({ id, value: await winnow[method](...values) }))
process.on('disconnect', () => process.exit())
process.send({ id: 'ready' })
