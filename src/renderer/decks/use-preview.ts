import { useEffect, useRef, useState } from 'react'
import { type DeckPreview, deckRoutes, type SourceIssue } from '../../shared/api/deck'
import { studioRoutes } from '../../shared/api/studio'
import type { Problem } from '../../shared/problem'
import { call, problemOf } from '../engine/port'
import { useChanges } from '../engine/use-query'

export type Preview = {
  /** The last answer that had slides. */
  good: DeckPreview | undefined
  /** The text that `issues` are about. */
  text: string
  issues: SourceIssue[]
  /** The files of a source that has several. */
  files: string[]
  isBroken: boolean
  problem: Problem | null
}

const POLL_MS = 700

/** Changes whenever something but the source changes that a slide may show: a figure, the style, the preferences. */
export function useSurroundings(deck: string, text: string): string {
  const changes = useChanges(`decks/${deck}`, 'company', 'template', 'MEMORY.md')
  const [stamp, setStamp] = useState('')
  // Only some folders of the workspace are watched, so figures outside the deck's own are looked at in turn.
  const outside = [...new Set(text.match(/\.\.\/[^"\n]{0,300}?\.(?:png|jpe?g|svg)\b/gi))].join('\n')
  useEffect(() => {
    if (outside === '') return
    const look = (): unknown =>
      call(studioRoutes.figureStamp, { deck, paths: outside.split('\n') }).then(setStamp, () => setStamp(''))
    const timer = setInterval(look, POLL_MS)
    return () => clearInterval(timer)
  }, [deck, outside])
  return `${changes} ${stamp}`
}

/** Draws the text as it stands. One request is under way at a time, and only the slides that changed come back. */
export function usePreview(deck: string, source: string, text: string | undefined, surroundings: string): Preview {
  const [preview, setPreview] = useState<Preview>({
    good: undefined,
    text: '',
    issues: [],
    files: [],
    isBroken: false,
    problem: null,
  })
  const work = useRef({ queue: Promise.resolve(), pictures: new Map<string, string>() })
  useEffect(() => {
    let isWanted = true
    async function draw(): Promise<void> {
      if (!isWanted) return
      const { pictures } = work.current
      try {
        const answer = await call(deckRoutes.preview, { deck, source, text, known: [...pictures.keys()] })
        for (const { key, svg } of answer.slides) if (svg !== '') pictures.set(key, svg)
        const slides = answer.slides.map((slide) => ({ ...slide, svg: pictures.get(slide.key) ?? '' }))
        const isBroken = slides.length === 0
        if (!isBroken) work.current.pictures = new Map(slides.map(({ key, svg }) => [key, svg]))
        setPreview(({ good }) => ({
          good: isBroken ? good : { ...answer, slides },
          text: text ?? '',
          issues: answer.issues,
          files: answer.files ?? [],
          isBroken,
          problem: null,
        }))
      } catch (error) {
        setPreview((last) => ({ ...last, isBroken: true, problem: problemOf(error) }))
      }
    }
    work.current.queue = work.current.queue.then(draw)
    return () => {
      isWanted = false
    }
  }, [deck, source, text, surroundings])
  return preview
}
