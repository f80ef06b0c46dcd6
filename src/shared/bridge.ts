import type { EngineEvent } from './events'
import type { Outcome } from './problem'

/** The engine as a host sees it: one map of calls and one stream of events. */
export type EnginePort = {
  call(name: string, input: unknown): Promise<Outcome<unknown>>
  subscribe(listener: (event: EngineEvent) => void): () => void
}

export type PickKind = 'files' | 'folder'

/** What a native menu, a notification or a drop on the icon asks of the page. */
export type ShellCommand =
  | { type: 'go'; place: string[] }
  | { type: 'choose'; kind: PickKind }
  | { type: 'read'; paths: string[] }
  | { type: 'sample' }
  | { type: 'palette' }

/** What the Electron preload gives the page as `window.winnow`. */
export type DesktopBridge = EnginePort & {
  /** The paths of dropped files, which handlers may read from then on. */
  pathsOf(files: File[]): Promise<string[]>
  choose(kind: PickKind): Promise<string[]>
  onCommand(listener: (command: ShellCommand) => void): void
}

export const CHANNELS = {
  call: 'winnow:call',
  event: 'winnow:event',
  allow: 'winnow:allow',
  choose: 'winnow:choose',
  commands: 'winnow:commands',
} as const

export const CONTENT_SECURITY_POLICY =
  "default-src 'none'; script-src 'self'; style-src 'self' 'unsafe-inline'; img-src 'self' data: blob:; font-src 'self' data:; connect-src 'self'; base-uri 'none'; form-action 'none'; frame-ancestors 'none'"
