import { ArrowRight } from 'lucide-react'
import type { ReactNode } from 'react'
import type { DraftStep } from '../../shared/api/deck-draft'
import type { Problem } from '../../shared/problem'
import { Editor, SaveState, useLinkedFile } from '../editor/editor'
import { FormatBar } from '../editor/format-bar'
import type { LinkOptions } from '../editor/linked-file'
import { editorBasics, markdownEditing } from '../editor/setup'
import { Button } from '../ui/button'
import { ProblemNotice } from '../ui/notice'
import { Scroll } from '../ui/source-pane'
import { DeckFileNotices } from './file-notices'
import { draftRuns, useDrafting } from './use-drafting'

type Step = { options: LinkOptions; title: string; about: string[]; next: DraftStep; action: string }

const optionsFor = (label: string): LinkOptions => ({
  extensions: [editorBasics(label), markdownEditing],
  onConflict: 'stay',
})

const STEPS: Record<'spec' | 'narrative', Step> = {
  spec: {
    options: optionsFor('Spec'),
    title: 'The spec decides the slides',
    about: [
      'Settle the audience, the takeaway and the budget here.',
      'Reorder, reword, add or delete lines under Slide-by-slide. Your material only supplies the evidence for them.',
    ],
    next: 'narrative',
    action: 'Write the narrative',
  },
  narrative: {
    options: optionsFor('Narrative'),
    title: 'The whole deck, in words',
    about: [
      'Read the headlines in order: they should tell the story on their own.',
      'What you change here goes into the slides. The stress test and the smell test at the end are for you alone.',
    ],
    next: 'slides',
    action: 'Make the slides',
  },
}

export function StepEditor({
  deck,
  step,
  file,
  heading,
}: {
  deck: string
  step: keyof typeof STEPS
  file: string
  heading: ReactNode
}): ReactNode {
  const { options, title, about, next, action } = STEPS[step]
  const { link, problem } = useLinkedFile(file, options)
  const { draft, isRunning, bar } = useDrafting(deck)
  const warnings: Problem[] = draftRuns.use()[deck]?.warnings ?? []
  async function goOn(): Promise<void> {
    await link?.saved()
    await draft({ deck, until: next })
  }
  return (
    <>
      <header className="screen-head">
        {heading}
        <Button kind="primary" icon={ArrowRight} disabled={isRunning} onClick={goOn}>
          {action}
        </Button>
      </header>
      {bar}
      <ProblemNotice problem={problem} />
      {link && <DeckFileNotices deck={deck} link={link} />}
      {link && (
        <div className="split">
          <div className="screen">
            <FormatBar view={link.view}>
              <SaveState link={link} />
            </FormatBar>
            <Editor view={link.view} />
          </div>
          <aside className="detail" aria-label="About this step">
            <Scroll label="Guidance">
              <h2>{title}</h2>
              {about.map((line) => (
                <p key={line} className="soft">
                  {line}
                </p>
              ))}
              {warnings.map(({ file: _, ...warning }) => (
                <ProblemNotice key={warning.cause} problem={warning} tone="warning" />
              ))}
            </Scroll>
          </aside>
        </div>
      )}
    </>
  )
}
