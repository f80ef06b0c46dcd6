import { createRequire } from 'node:module'

/** A library that is seldom needed, loaded when it is. For code that does not wait, and so cannot use `import()`. */
export function onFirstUse<T>(name: string): () => T {
  let library: T | undefined
  return () => (library ??= createRequire(import.meta.url)(name) as T)
}
