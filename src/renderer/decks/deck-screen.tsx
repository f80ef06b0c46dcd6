import { Presentation } from 'lucide-react'
import { type ReactNode, useState } from 'react'
import { deckRoutes } from '../../shared/api/deck'
import { DraftStep, deckDraftRoutes } from '../../shared/api/deck-draft'
import { capitalised, titleOf } from '../../shared/wording'
import { useQuery } from '../engine/use-query'
import { Button } from '../ui/button'
import { Empty, ProblemNotice } from '../ui/notice'
import { hrefOf } from '../ui/place'
import { StepEditor } from './step-editor'
import { Studio } from './studio'
import { useDrafting } from './use-drafting'

function NotYet({ deck, step }: { deck: string; step: DraftStep }): ReactNode {
  const { draft, isRunning, bar } = useDrafting(deck)
  const action = (
    <Button kind="primary" disabled={isRunning} onClick={() => draft({ deck, until: step })}>
      Draft the {step}
    </Button>
  )
  return (
    <>
      {bar}
      <Empty icon={Presentation} title={`No ${step} yet`} action={action}>
        Each step is drafted from the one before it, with your edits.
      </Empty>
    </>
  )
}

export function DeckScreen({ deck, tab }: { deck: string; tab: string | undefined }): ReactNode {
  const { data: state, problem } = useQuery(deckDraftRoutes.state, { deck }, `decks/${deck}`)
  const steps = state?.steps
  const isDrafted = Boolean(steps?.spec ?? steps?.narrative)
  // A deck that was not drafted here may have a source of another kind.
  const found = useQuery(deckRoutes.preview, steps && !steps.slides && !isDrafted ? { deck } : null, `decks/${deck}`)
  // Once open, a source stays open: if it is deleted, the editor still holds its text.
  const [source, setSource] = useState<string>()
  const sourceNow = steps?.slides ? `decks/${deck}/slides.json` : found.data?.source
  if (sourceNow && !source) setSource(sourceNow)
  const step =
    DraftStep.safeParse(tab).data ?? (source || !isDrafted ? 'slides' : steps?.narrative ? 'narrative' : 'spec')
  const heading = (
    <>
      <h1 className="clip">{titleOf(deck)}</h1>
      {isDrafted && (
        <nav className="tabs" aria-label="Steps">
          {DraftStep.options.map((each) => (
            <a key={each} href={hrefOf('decks', deck, each)} aria-current={each === step ? 'page' : undefined}>
              {capitalised(each)}
            </a>
          ))}
        </nav>
      )}
      <span className="grow" />
    </>
  )
  if (step === 'slides' && source) return <Studio deck={deck} file={source} heading={heading} />
  const file = steps?.[step]?.file
  if (step !== 'slides' && file) return <StepEditor key={step} deck={deck} step={step} file={file} heading={heading} />
  return (
    <>
      <header className="screen-head">{heading}</header>
      <ProblemNotice problem={problem ?? found.problem} />
      {isDrafted && <NotYet deck={deck} step={step} />}
    </>
  )
}
