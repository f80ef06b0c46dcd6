import { spawn } from 'node:child_process'
import { once } from 'node:events'
import { join } from 'node:path'
import { PROJECT } from './workspace'

export const CLI = join(PROJECT, 'out', 'main', 'cli.js')

type Options = { env?: Record<string, string>; cwd?: string; command?: string[]; uid?: number }

/** Starts the built command line. It gets no key, address or display from the machine that runs the tests. */
export function startCli(args: string[], { env, command = [process.execPath, CLI], ...options }: Options = {}) {
  const [program, ...before] = command
  const child = spawn(program, [...before, ...args], {
    ...options,
    stdio: ['ignore', 'pipe', 'pipe'],
    env: { PATH: process.env.PATH, WINNOW_CONFIG_DIR: join(PROJECT, 'out', 'no-config'), ...env },
  })
  const output = { stdout: '', stderr: '' }
  for (const stream of ['stdout', 'stderr'] as const) {
    child[stream].setEncoding('utf8').on('data', (text) => {
      output[stream] += text
    })
  }
  const ended = once(child, 'close').then(([code]) => ({ code, ...output, json: () => JSON.parse(output.stdout) }))
  return { child, output, ended }
}

export const runCli = (args: string[], options?: Options) => startCli(args, options).ended
