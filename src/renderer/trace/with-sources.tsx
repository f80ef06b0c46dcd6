import type { ReactNode } from 'react'
import { createStore } from '../ui/store'

const REMEMBERED = 'winnow.with-sources'

/** Whether exports carry their sources. One choice serves reports, memos and decks. */
export const withSources = createStore(localStorage.getItem(REMEMBERED) === 'true')

export function WithSources(): ReactNode {
  function choose(isOn: boolean): void {
    localStorage.setItem(REMEMBERED, String(isOn))
    withSources.set(isOn)
  }
  return (
    <label className="row soft with-sources" title="Exports quote the passages that they rest on">
      <input type="checkbox" checked={withSources.use()} onChange={(event) => choose(event.target.checked)} />
      With sources
    </label>
  )
}
