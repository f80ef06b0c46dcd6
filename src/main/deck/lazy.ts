import { createRequire } from 'node:module'

/** A library that most decks never need, loaded when one does. Layout does not wait, so it cannot use `import()`. */
export function onFirstUse<T>(name: string): () => T {
  let library: T | undefined
  return () => (library ??= createRequire(import.meta.url)(name) as T)
}
