import { type ReactNode, useState } from 'react'
import { describeEstimate, type Estimate } from '../../shared/run'
import { Button } from '../ui/button'
import { Dialog } from '../ui/dialog'

type Question = { notice: string; estimate: Estimate; answer(agreed: boolean): void }

/** `ask` says what would leave the machine and what it would cost. With no notice nothing leaves, and nobody is asked. */
export function useConsent(): { dialog: ReactNode; ask(notice: string | null, estimate: Estimate): Promise<boolean> } {
  const [question, setQuestion] = useState<Question>()
  function close(agreed: boolean): void {
    question?.answer(agreed)
    setQuestion(undefined)
  }
  const actions = (
    <>
      <Button kind="quiet" onClick={() => close(false)}>
        Cancel
      </Button>
      <Button kind="primary" onClick={() => close(true)}>
        Send it
      </Button>
    </>
  )
  return {
    ask: (notice, estimate) =>
      new Promise((answer) => (notice === null ? answer(true) : setQuestion({ notice, estimate, answer }))),
    dialog: question && (
      <Dialog title="Your text will leave this computer" onClose={() => close(false)} actions={actions}>
        <p>{question.notice}</p>
        <p className="soft">It will take {describeEstimate(question.estimate)}</p>
      </Dialog>
    ),
  }
}
