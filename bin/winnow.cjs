#!/usr/bin/env node
// Loads nothing native, so that a Node too old for the SQLite module can hand over to a newer one.
const { spawn, spawnSync } = require('node:child_process')
const { constants } = require('node:os')
const path = require('node:path')
const { pathToFileURL } = require('node:url')
const { suitableNode } = require('./node-runtime.cjs')

const cli = path.join(__dirname, '..', 'out', 'main', 'cli.js')

// `npm start` runs us through a shell, which passes no signal on, so we watch for the end of either.
function endWithNpm() {
  const { stdout } = spawnSync('ps', ['-o', 'ppid=,comm=', '-p', String(process.ppid)], { encoding: 'utf8' })
  const npm = /^\s*(\d+) \S*sh\s*$/.exec(stdout ?? '')?.[1]
  const starters = [process.ppid, ...(npm ? [Number(npm)] : [])]
  const timer = setInterval(() => {
    try {
      for (const pid of starters) process.kill(pid, 0)
    } catch {
      clearInterval(timer)
      process.kill(process.pid, 'SIGTERM')
    }
  }, 300).unref()
}

if (process.env.npm_package_name === 'winnow' && /^(?:start|demo)$/.test(process.env.npm_lifecycle_event ?? ''))
  endWithNpm()

const node = suitableNode()
if (node === process.execPath) {
  import(pathToFileURL(cli).href)
} else {
  // The channel closes however this process dies, even by SIGKILL, and the engine ends when it does.
  const child = spawn(node, [cli, ...process.argv.slice(2)], {
    stdio: ['inherit', 'inherit', 'inherit', 'ipc'],
    env: { ...process.env, WINNOW_LAUNCHER: '1' },
  })
  for (const signal of ['SIGINT', 'SIGTERM', 'SIGHUP']) process.on(signal, () => child.kill(signal))
  child.on('exit', (code, signal) => process.exit(code ?? 128 + constants.signals[signal]))
}
