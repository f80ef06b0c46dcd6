import { statSync } from 'node:fs'

/** Changes when the file does. */
export function stampOf(file: string): string {
  try {
    const { size, mtimeMs, ctimeMs } = statSync(file)
    return `${size} ${mtimeMs} ${ctimeMs}`
  } catch {
    return 'missing'
  }
}
