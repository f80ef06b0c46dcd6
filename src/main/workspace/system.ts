import { spawn } from 'node:child_process'

const STILL_GOING_MS = 1500

export function hasDisplay(env: NodeJS.ProcessEnv = process.env): boolean {
  return process.platform !== 'linux' || Boolean(env.DISPLAY || env.WAYLAND_DISPLAY)
}

/** Hands a folder or a URL to the system, never through a shell. Says whether anything took it. */
export function openOutside(target: string): Promise<boolean> {
  if (!hasDisplay()) return Promise.resolve(false)
  const opener = process.platform === 'darwin' ? 'open' : process.platform === 'win32' ? 'explorer.exe' : 'xdg-open'
  return new Promise((resolve) => {
    const child = spawn(opener, [target], { stdio: 'ignore', detached: true })
    child.on('error', () => resolve(false))
    // Explorer exits with 1 even when it has opened.
    child.on('exit', (code) => resolve(code === 0 || process.platform === 'win32'))
    child.unref()
    setTimeout(() => resolve(true), STILL_GOING_MS)
  })
}
