// Installs and builds whatever is missing or out of date, then runs the tool or script that is named, if any, on a Node
// that is new enough. It runs on the machine's own Node, before any install.
const { spawnSync } = require('node:child_process')
const { createHash } = require('node:crypto')
const fs = require('node:fs')
const path = require('node:path')
const { suitableNode } = require('../bin/node-runtime.cjs')

const root = path.join(__dirname, '..')
const at = (...parts) => path.join(root, ...parts)

function run(command, args) {
  // Output goes to standard error, so that it never mixes with a command's result.
  const { status } = spawnSync(command, args, {
    cwd: root,
    stdio: ['ignore', 2, 2],
    shell: process.platform === 'win32' && command === 'npm',
  })
  if (status === 0) return
  console.error(`"${command} ${args.join(' ')}" failed. Mend what it reports above, then try again.`)
  process.exit(1)
}

function scriptOf(tool) {
  if (tool.includes('/')) return at(tool)
  return at('node_modules', tool, require(at('node_modules', tool, 'package.json')).bin[tool])
}

function isInstalled() {
  const { dependencies, devDependencies } = require(at('package.json'))
  return Object.entries({ ...dependencies, ...devDependencies }).every(([name, version]) => {
    const manifest = at('node_modules', name, 'package.json')
    return fs.existsSync(manifest) && JSON.parse(fs.readFileSync(manifest, 'utf8')).version === version
  })
}

function sourceHash() {
  const hash = createHash('sha256')
  const sources = fs.readdirSync(at('src'), { recursive: true }).map((file) => path.join('src', file))
  for (const file of [...sources.sort(), 'package.json', 'electron.vite.config.ts']) {
    if (fs.statSync(at(file)).isFile()) hash.update(file).update(fs.readFileSync(at(file)))
  }
  return hash.digest('hex')
}

if (!isInstalled()) {
  console.error('Installing what Winnow needs. This takes about a minute, once.')
  run('npm', ['ci', '--global=false', '--ignore-scripts', '--include=dev', '--loglevel=error'])
}

const [tool, ...args] = process.argv.slice(2)
const isForced = tool === '--build'
const node = suitableNode()
const stamp = at('out', '.source-hash')
const hash = sourceHash()
if (isForced || !fs.existsSync(stamp) || fs.readFileSync(stamp, 'utf8') !== hash) {
  run(node, [scriptOf('electron-vite'), 'build', '--logLevel', 'warn'])
  fs.writeFileSync(stamp, hash)
}

if (tool && !isForced) process.exit(spawnSync(node, [scriptOf(tool), ...args], { stdio: 'inherit' }).status ?? 1)
