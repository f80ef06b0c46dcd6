#!/usr/bin/env node
// Loads nothing native: better-sqlite3 crashes on a Node without N-API 10, so an older Node hands over to a pinned one.
const { spawn } = require('node:child_process')
const { constants } = require('node:os')
const path = require('node:path')
const { pathToFileURL } = require('node:url')

const cli = path.join(__dirname, '..', 'out', 'main', 'cli.js')

function pinnedNode() {
  const system = `${process.platform === 'win32' ? 'win' : process.platform}-${process.arch}`
  try {
    const manifest = require.resolve(`${system === 'darwin-arm64' ? 'node-bin' : 'node'}-${system}/package.json`)
    return path.join(path.dirname(manifest), require(manifest).bin.node)
  } catch {
    console.error(
      `Winnow needs Node 22.14 or newer on ${system}, and this is ${process.version}. Install a newer Node.`,
    )
    process.exit(1)
  }
}

if (Number(process.versions.napi) >= 10) {
  import(pathToFileURL(cli).href)
} else {
  // The channel closes however this process dies, even by SIGKILL, and the engine ends when it does.
  const child = spawn(pinnedNode(), [cli, ...process.argv.slice(2)], {
    stdio: ['inherit', 'inherit', 'inherit', 'ipc'],
    env: { ...process.env, WINNOW_LAUNCHER: '1' },
  })
  for (const signal of ['SIGINT', 'SIGTERM', 'SIGHUP']) process.on(signal, () => child.kill(signal))
  child.on('exit', (code, signal) => process.exit(code ?? 128 + constants.signals[signal]))
}
