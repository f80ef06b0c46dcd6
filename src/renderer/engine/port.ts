import type { InputOf, OutputOf, Route } from '../../shared/api/route'
import type { DesktopBridge, EnginePort } from '../../shared/bridge'
import type { EngineEvent } from '../../shared/events'
import { type Outcome, type Problem, ProblemError, unwrap } from '../../shared/problem'

declare global {
  interface Window {
    winnow?: DesktopBridge
  }
}

/** Set in Electron only. */
export const desktop: DesktopBridge | undefined = window.winnow

const GONE: Problem = {
  code: 'host.gone',
  cause: 'This page has lost touch with Winnow.',
  next: 'Start Winnow again and open the address that it prints. Your work is saved.',
}

export async function post<T>(path: string, body: BodyInit): Promise<Outcome<T>> {
  try {
    return await (await fetch(path, { method: 'POST', body })).json()
  } catch {
    return { ok: false, problem: GONE }
  }
}

function overHttp(): EnginePort {
  const events = new EventSource('events')
  return {
    call: (name, input) => post('call', JSON.stringify({ name, input })),
    subscribe(listener) {
      const pass = ({ data }: MessageEvent<string>): void => listener(JSON.parse(data))
      events.addEventListener('message', pass)
      return () => events.removeEventListener('message', pass)
    },
  }
}

const port = desktop ?? overHttp()

export async function call<R extends Route>(route: R, input: InputOf<R>): Promise<OutputOf<R>> {
  return unwrap(await port.call(route.name, input)) as OutputOf<R>
}

export function onEvent(listener: (event: EngineEvent) => void): () => void {
  return port.subscribe(listener)
}

export function problemOf(error: unknown): Problem {
  return error instanceof ProblemError
    ? error.problem
    : {
        code: 'internal',
        cause: `Something went wrong in this window: ${String(error)}.`,
        next: 'Your files are safe. Try again.',
      }
}
