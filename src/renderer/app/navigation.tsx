import type { LucideIcon } from 'lucide-react'
import type { ComponentType, ReactNode } from 'react'
import { hrefOf, usePlace } from '../ui/place'

/** What a drop on the window would do. `take` gets paths that the engine may read. */
export type DropTarget = { label: string; takesTemplates?: boolean; take(paths: string[]): unknown }

/** A part of the app. Each folder with a `section.tsx` adds one, and owns the places that start with its `id`. */
export type Section = {
  id: string
  /** Its place in the sidebar. */
  order: number
  Nav: ComponentType
  /** `path` is the rest of the place. */
  Screen: ComponentType<{ path: string[] }>
  /** Without one, a drop here makes a corpus. */
  dropTarget?(path: string[]): DropTarget | undefined
}

export function NavGroup({
  title,
  action,
  children,
}: {
  title: string
  action?: ReactNode
  children: ReactNode
}): ReactNode {
  return (
    <div className="nav-group">
      <div className="row">
        <span className="grow">{title}</span>
        {action}
      </div>
      {children}
    </div>
  )
}

export function NavLink({
  to,
  icon: Icon,
  after,
  children,
}: {
  to: string[]
  icon: LucideIcon
  after?: ReactNode
  children: ReactNode
}): ReactNode {
  const place = usePlace()
  const isHere = to.every((part, at) => place[at] === part)
  return (
    <a className="nav-link" href={hrefOf(...to)} aria-current={isHere ? 'page' : undefined}>
      <Icon aria-hidden />
      <span className="grow clip">{children}</span>
      {after}
    </a>
  )
}
