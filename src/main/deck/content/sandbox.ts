import { readFileSync } from 'node:fs'
import { createRequire } from 'node:module'
import { runInNewContext } from 'node:vm'
import type { QuickJSContext, QuickJSHandle } from 'quickjs-emscripten-core'
import { z } from 'zod'

// A script runs in QuickJS, compiled to WebAssembly, and is handed no function or object of ours: JSON text goes in and
// JSON text comes out. Every run has an engine of its own, which is dropped whole, so nothing is freed handle by handle.

export const LIMITS = { seconds: 2, megabytes: 64, resultCharacters: 5_000_000 }
const PAGES_PER_MEGABYTE = 16
const STACK_BYTES = 200_000

/** `line` counts from 1. */
export type Outcome = { json: string } | { fault: string; line?: number }

const Thrown = z.object({ name: z.string(), message: z.string(), stack: z.string().default('') })
const IS_MODULE = /^\s*(?:export\s*(?:default|async|function|const|let|var|\{)|import\s*["'{*]|import\s+\w)/m
const NO_OUTSIDE = 'it asks for files, the network or other modules, and a script has none of them'
const TOO_MUCH_MEMORY = `it needs over ${LIMITS.megabytes} MB of memory, so it was stopped`
const TOO_DEEP = 'it calls itself too deeply, so it was stopped'

const PRELUDE = `var module = { exports: {} }, exports = module.exports
var console = { log() {}, info() {}, warn() {}, error() {}, debug() {} }`

const CALL = `(async (exported, input) => {
  const found = [exported?.render, typeof render === 'function' && render, exported?.default?.render, exported?.default,
    module.exports?.render, module.exports].find((each) => typeof each === 'function')
  if (!found) throw 'it has no function render(slide, style)'
  return JSON.stringify((await found(...JSON.parse(input))) ?? null, (key, value) => {
    if (typeof value === 'number' && !Number.isFinite(value)) throw '"' + key + '" came out as ' + value
    return value
  })
})`

let compiled: Promise<WebAssembly.Module> | undefined

async function newEngine(): Promise<QuickJSContext> {
  const [{ newQuickJSWASMModuleFromVariant, newVariant }, { default: variant }] = await Promise.all([
    import('quickjs-emscripten-core'),
    import('@jitl/quickjs-wasmfile-release-sync'),
  ])
  compiled ??= WebAssembly.compile(
    readFileSync(createRequire(import.meta.url).resolve('@jitl/quickjs-wasmfile-release-sync/wasm')),
  )
  // QuickJS's own limit misses much of what it allocates in this build. The size of its whole memory misses nothing.
  const wasmMemory = new WebAssembly.Memory({
    initial: 16 * PAGES_PER_MEGABYTE,
    maximum: LIMITS.megabytes * PAGES_PER_MEGABYTE,
  })
  const engine = await newQuickJSWASMModuleFromVariant(newVariant(variant, { wasmModule: await compiled, wasmMemory }))
  return engine.newRuntime({ maxStackSizeBytes: STACK_BYTES }).newContext()
}

class Failed {
  constructor(readonly thrown: unknown) {}
}

function evaluate(context: QuickJSContext, script: string, input: string): Outcome {
  const settled = (result: ReturnType<QuickJSContext['evalCode']>): QuickJSHandle => {
    if (result.error) throw new Failed(context.dump(result.error))
    context.runtime.executePendingJobs()
    const state = context.getPromiseState(result.value)
    if (state.type === 'fulfilled') return state.value
    throw new Failed(state.type === 'rejected' ? context.dump(state.error) : 'it waits for something that never comes')
  }
  settled(context.evalCode(PRELUDE, 'prelude', { type: 'global' }))
  const isModule = IS_MODULE.test(script)
  const exported = settled(context.evalCode(script, 'script', { type: isModule ? 'module' : 'global' }))
  const call = settled(context.evalCode(CALL, 'call', { type: 'global' }))
  const result = settled(
    context.callFunction(call, context.undefined, isModule ? exported : context.undefined, context.newString(input)),
  )
  if (context.typeof(result) !== 'string') return { fault: 'render has to return a list of elements' }
  const json = context.getString(result)
  if (json === '') return { fault: TOO_MUCH_MEMORY }
  return json.length > LIMITS.resultCharacters
    ? { fault: `it returns over ${LIMITS.resultCharacters / 1e6} MB` }
    : { json }
}

function faultOf(thrown: unknown): Outcome {
  const error = Thrown.safeParse(thrown).data
  // With no memory left to describe the error in, QuickJS throws null.
  if (!error)
    return {
      fault:
        thrown === null || thrown === ''
          ? TOO_MUCH_MEMORY
          : String(typeof thrown === 'object' ? JSON.stringify(thrown) : thrown).slice(0, 300),
    }
  const line = Number(/\bscript:(\d+)/.exec(error.stack)?.[1]) || undefined
  const said = `${error.name}: ${error.message.slice(0, 300)}`
  if (/out of memory|string too long/.test(error.message)) return { fault: TOO_MUCH_MEMORY, line }
  if (/stack overflow/.test(error.message)) return { fault: TOO_DEEP, line }
  const reachesOut =
    /could not load module|'?\b(?:require|process|fetch|XMLHttpRequest|WebSocket)'? is not defined/.test(error.message)
  return { fault: reachesOut ? `${NO_OUTSIDE} (${said})` : said, line }
}

/** Calls the script's `render` with `args`. */
export async function runRender(script: string, args: unknown[]): Promise<Outcome> {
  const context = await newEngine()
  try {
    // Only the clock of `vm` is used. QuickJS looks at its own between steps, so one slow built-in would outlast it.
    return runInNewContext(
      'run()',
      { run: (): Outcome => evaluate(context, script, JSON.stringify(args)) },
      { timeout: LIMITS.seconds * 1000 },
    ) as Outcome
  } catch (error) {
    if (error instanceof Failed) return faultOf(error.thrown)
    if (z.object({ code: z.literal('ERR_SCRIPT_EXECUTION_TIMEOUT') }).safeParse(error).success)
      return { fault: `it ran for over ${LIMITS.seconds} seconds, so it was stopped` }
    if (error instanceof RangeError) return { fault: TOO_DEEP }
    if (error instanceof WebAssembly.RuntimeError) return { fault: TOO_MUCH_MEMORY }
    throw error
  }
}
