import { statSync } from 'node:fs'

/** Also through a link, or in another letter case. */
export function isSameFile(a: string, b: string): boolean {
  const [one, other] = [a, b].map((path) => statSync(path, { throwIfNoEntry: false, bigint: true }))
  return a === b || Boolean(one?.ino && one.ino === other?.ino && one.dev === other.dev)
}
