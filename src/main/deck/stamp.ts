import { type Stats, statSync } from 'node:fs'

function statsOf(file: string): Stats | undefined {
  try {
    return statSync(file)
  } catch {
    return undefined
  }
}

/** Changes when the file does. */
export function stampOf(file: string): string {
  const stats = statsOf(file)
  return stats ? `${stats.size} ${stats.mtimeMs} ${stats.ctimeMs}` : 'missing'
}

export function changedSince(file: string, time: number): boolean {
  return (statsOf(file)?.ctimeMs ?? 0) >= time
}
