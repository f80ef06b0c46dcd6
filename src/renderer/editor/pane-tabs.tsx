import type { ReactNode } from 'react'

type Props<T> = {
  label: string
  tabs: readonly (readonly [id: T, name: string, count?: number])[]
  current: T
  onChange(id: T): void
}

/** Tabs that switch a pane without changing the place. */
export function PaneTabs<T extends string>({ label, tabs, current, onChange }: Props<T>): ReactNode {
  return (
    <nav className="tabs pane-tabs" aria-label={label}>
      {tabs.map(([id, name, count]) => (
        <button key={id} type="button" aria-current={id === current} onClick={() => onChange(id)}>
          {name}
          {Boolean(count) && <span className="badge">{count}</span>}
        </button>
      ))}
    </nav>
  )
}
