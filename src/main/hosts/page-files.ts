import { readFileSync, statSync } from 'node:fs'
import { extname, join } from 'node:path'
import { CONTENT_SECURITY_POLICY } from '../../shared/bridge'
import { INSTALL_ROOT } from '../workspace/install'
import { isInside } from '../workspace/paths'

const TYPES: Record<string, string> = {
  '.html': 'text/html; charset=utf-8',
  '.js': 'text/javascript',
  '.css': 'text/css',
  '.svg': 'image/svg+xml',
  '.png': 'image/png',
  '.ttf': 'font/ttf',
  '.woff2': 'font/woff2',
}

export const PAGE_HEADERS: Record<string, string> = {
  'content-security-policy': CONTENT_SECURITY_POLICY,
  'x-content-type-options': 'nosniff',
  'referrer-policy': 'same-origin',
  'cache-control': 'no-store',
}

/** A file of the built interface, and nothing from outside its folder. */
export function pageFile(path: string): { bytes: Buffer<ArrayBuffer>; type: string } | null {
  const folder = join(INSTALL_ROOT, 'out', 'renderer')
  const file = join(folder, path.replace(/^\/+/, '') || 'index.html')
  const type = TYPES[extname(file)]
  return type && isInside(folder, file) && statSync(file, { throwIfNoEntry: false })?.isFile()
    ? { bytes: readFileSync(file), type }
    : null
}
