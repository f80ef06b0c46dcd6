import { useEffect, useRef, useState } from 'react'
import { type DeckEdit, type ExistingView, existingDeckRoutes as routes } from '../../../shared/api/existing-deck'
import type { Problem } from '../../../shared/problem'
import { call, problemOf } from '../../engine/port'
import { useChanges } from '../../engine/use-query'

type Step = { version: string; at: number }
export type Existing = {
  view: ExistingView | undefined
  problem: Problem | null
  /** The chosen slide, from 0. */
  at: number
  choose(at: number): void
  isBusy: boolean
  /** `then` is the slide to show afterwards. */
  edit(edit: DeckEdit, then?: number): Promise<void>
  undo: (() => Promise<void>) | undefined
  redo: (() => Promise<void>) | undefined
  /** Resolves once every change so far is in the working copy. */
  saved(): Promise<unknown>
}

/** The working copy of an existing deck. Changes go to it one after another, each on the version that the last left. */
export function useExisting(deck: string): Existing {
  const [view, setView] = useState<ExistingView>()
  const [problem, setProblem] = useState<Problem | null>(null)
  const [chosen, choose] = useState(0)
  const [waiting, setWaiting] = useState(0)
  const held = useRef({
    version: '',
    pictures: new Map<string, string>(),
    queue: Promise.resolve(),
    past: [] as Step[],
    future: [] as Step[],
  }).current
  const at = Math.max(0, Math.min(chosen, (view?.slides.length ?? 1) - 1))

  async function look(): Promise<void> {
    try {
      const next = await call(routes.view, { deck, known: [...held.pictures.keys()] })
      const slides = next.preview.slides.map((slide) => ({
        ...slide,
        svg: slide.svg || (held.pictures.get(slide.key) ?? ''),
      }))
      held.pictures = new Map(slides.map(({ key, svg }) => [key, svg]))
      // What was saved from another program must not be lost to an Undo of something older.
      if (held.version !== next.version) Object.assign(held, { past: [], future: [] })
      held.version = next.version
      setView({ ...next, preview: { ...next.preview, slides } })
      setProblem(null)
    } catch (error) {
      setProblem(problemOf(error))
    }
  }
  function inTurn(change: () => Promise<number | undefined>): Promise<void> {
    setWaiting((count) => count + 1)
    const done = held.queue.then(async () => {
      let then: number | undefined
      try {
        then = await change()
      } finally {
        await look()
        if (then !== undefined) choose(then)
        setWaiting((count) => count - 1)
      }
    })
    held.queue = done.catch(() => {})
    return done
  }
  const travel = (from: 'past' | 'future', to: 'past' | 'future') => (): Promise<void> =>
    inTurn(async () => {
      const [step, { version }] = [held[from].pop(), held]
      if (!step) return undefined
      held.version = await call(routes.restore, { deck, version, to: step.version })
      held[to].push({ version, at: step.at })
      return step.at
    })

  const changes = useChanges(`decks/${deck}`)
  useEffect(() => {
    held.queue = held.queue.then(look)
  }, [changes])

  return {
    view,
    problem,
    at,
    choose,
    isBusy: waiting > 0,
    edit: (edit, then) =>
      inTurn(async () => {
        const { version } = held
        held.version = await call(routes.edit, { deck, version, edit })
        held.past.push({ version, at: edit.slide })
        held.future = []
        return then
      }),
    undo: held.past.length > 0 ? travel('past', 'future') : undefined,
    redo: held.future.length > 0 ? travel('future', 'past') : undefined,
    saved: () => held.queue,
  }
}
