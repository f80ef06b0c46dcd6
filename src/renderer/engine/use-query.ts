import { useEffect, useState } from 'react'
import type { InputOf, OutputOf, Route } from '../../shared/api/route'
import type { Problem } from '../../shared/problem'
import { call, onEvent, problemOf } from './port'

/** `data` stays at the last good answer while a new one loads or fails. `isSlow` is set while a wait is long enough to notice. */
export type Query<T> = { data: T | undefined; problem: Problem | null; isSlow?: boolean }

const SLOW_MS = 400

/** Counts the changes under any of these paths of the workspace, such as `corpus/ferry` or `decks`. */
export function useChanges(...scopes: string[]): number {
  const [changes, setChanges] = useState(0)
  const key = scopes.join('\n')
  useEffect(
    () =>
      onEvent((event) => {
        if (event.type === 'changed' && key.split('\n').some((scope) => `${event.scope}/`.startsWith(`${scope}/`)))
          setChanges((count) => count + 1)
      }),
    [key],
  )
  return changes
}

/** Asks the engine, and asks again whenever the input, or a file under one of `scopes`, changes. Null asks nothing. */
export function useQuery<R extends Route>(route: R, input: InputOf<R> | null, ...scopes: string[]): Query<OutputOf<R>> {
  const [query, setQuery] = useState<Query<OutputOf<R>>>({ data: undefined, problem: null })
  const asked = JSON.stringify([input, useChanges(...scopes)])
  useEffect(() => {
    const [current] = JSON.parse(asked)
    if (current === null) return setQuery({ data: undefined, problem: null })
    let isLatest = true
    const slow = setTimeout(() => setQuery((last) => ({ ...last, isSlow: true })), SLOW_MS)
    call(route, current)
      .finally(() => clearTimeout(slow))
      .then(
        (data) => isLatest && setQuery({ data, problem: null }),
        (error) => isLatest && setQuery(({ data }) => ({ data, problem: problemOf(error) })),
      )
    return () => {
      isLatest = false
      clearTimeout(slow)
    }
  }, [route, asked])
  return query
}
