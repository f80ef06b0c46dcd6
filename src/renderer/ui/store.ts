import { useSyncExternalStore } from 'react'

export type Store<T> = { get(): T; set(value: T): void; use(): T }

/** One value that any component can watch and any function can set. */
export function createStore<T>(initial: T): Store<T> {
  let value = initial
  const listeners = new Set<() => void>()
  const get = (): T => value
  const subscribe = (listener: () => void): (() => void) => {
    listeners.add(listener)
    return () => void listeners.delete(listener)
  }
  return {
    get,
    set(next) {
      value = next
      for (const listener of listeners) listener()
    },
    use: function useStore() {
      return useSyncExternalStore(subscribe, get)
    },
  }
}
