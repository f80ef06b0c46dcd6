import { FileDown } from 'lucide-react'
import { type ReactNode, useState } from 'react'
import { deckRoutes } from '../../shared/api/deck'
import { workspaceRoutes } from '../../shared/api/workspace'
import { titleOf } from '../../shared/wording'
import { call } from '../engine/port'
import { useQuery } from '../engine/use-query'
import { Button, RevealButton } from '../ui/button'
import { keepInView, stepKeys, useKeys } from '../ui/keys'
import { ProblemNotice } from '../ui/notice'
import { Scroll } from '../ui/source-pane'
import { toast } from '../ui/toasts'
import './decks.css'

function SlidePicture({ svg }: { svg: string }): ReactNode {
  // Our own painter wrote it, and escaped all text in it.
  return <div className="slide-picture" dangerouslySetInnerHTML={{ __html: svg }} />
}

export function DeckScreen({ path: [deck = ''] }: { path: string[] }): ReactNode {
  const { data, problem } = useQuery(deckRoutes.preview, { deck }, `decks/${deck}`)
  const [chosen, setChosen] = useState(0)
  const slides = data?.slides.map((slide, at) => ({ ...slide, number: at + 1 })) ?? []
  const at = Math.min(chosen, slides.length - 1)
  const slide = slides[at]
  useKeys(stepKeys((by) => setChosen(Math.max(0, at + by))))
  async function build(): Promise<void> {
    const { file } = await call(deckRoutes.build, { deck })
    toast({
      text: `Saved ${file}`,
      action: { label: 'Show in folder', run: () => call(workspaceRoutes.reveal, { file }) },
    })
  }
  return (
    <>
      <header className="screen-head">
        <h1 className="grow clip">{titleOf(deck)}</h1>
        <RevealButton file={`decks/${deck}/slides.json`} />
        <Button kind="primary" icon={FileDown} onClick={build}>
          Save as PowerPoint
        </Button>
      </header>
      <ProblemNotice problem={problem} />
      <div className="split">
        <ol className="pick-list" aria-label="Slides">
          {slides.map(({ number, svg }) => (
            <li key={number} ref={number === at + 1 ? keepInView : undefined}>
              <button type="button" aria-current={number === at + 1} onClick={() => setChosen(number - 1)}>
                <span className="unseen">Slide {number}</span>
                <SlidePicture svg={svg} />
              </button>
            </li>
          ))}
        </ol>
        <Scroll label="Preview" className="stage">
          {data?.warnings.map((warning) => (
            <ProblemNotice key={warning.cause} problem={warning} tone="warning" />
          ))}
          {slide && <SlidePicture svg={slide.svg} />}
          {slide?.notes && (
            <p className="prose">
              <strong>Notes.</strong> {slide.notes}
            </p>
          )}
          <p className="hint">This preview follows slides.json as it changes on disk.</p>
        </Scroll>
      </div>
    </>
  )
}
