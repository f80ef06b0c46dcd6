import type { EngineEvent } from './events'
import type { Outcome } from './problem'

/** The engine as a host sees it: one map of calls and one stream of events. */
export type EnginePort = {
  call(name: string, input: unknown): Promise<Outcome<unknown>>
  subscribe(listener: (event: EngineEvent) => void): () => void
}

export type PickKind = 'files' | 'folder'

/** What the Electron preload gives the page as `window.winnow`. */
export type DesktopBridge = EnginePort & {
  /** The paths of dropped files, which handlers may read from then on. */
  pathsOf(files: File[]): Promise<string[]>
  choose(kind: PickKind): Promise<string[]>
}

export const CHANNELS = {
  call: 'winnow:call',
  event: 'winnow:event',
  allow: 'winnow:allow',
  choose: 'winnow:choose',
} as const

export const CONTENT_SECURITY_POLICY =
  "default-src 'none'; script-src 'self'; style-src 'self' 'unsafe-inline'; img-src 'self' data: blob:; font-src 'self' data:; connect-src 'self'; base-uri 'none'; form-action 'none'; frame-ancestors 'none'"
