import { type ReactNode, useState } from 'react'
import { describeEstimate, type Estimate } from '../../shared/run'
import { dollars } from '../../shared/wording'
import { Button } from '../ui/button'
import { Dialog } from '../ui/dialog'

type Question = { notice: string; cost: string; answer(agreed: boolean): void }

function describeCost(estimate: Estimate | { cost: number }): string {
  if ('calls' in estimate) return `It will take ${describeEstimate(estimate)}`
  return `It will cost ${estimate.cost < 0.005 ? '' : 'about '}${dollars(estimate.cost)} at list prices.`
}

/** `ask` says what would leave the machine and what it would cost. With no notice nothing leaves, and nobody is asked. */
export function useConsent(): {
  dialog: ReactNode
  ask(notice: string | null, estimate: Estimate | { cost: number }): Promise<boolean>
} {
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
      new Promise((answer) =>
        notice === null ? answer(true) : setQuestion({ notice, cost: describeCost(estimate), answer }),
      ),
    dialog: question && (
      <Dialog title="Your text will leave this computer" onClose={() => close(false)} actions={actions}>
        <p>{question.notice}</p>
        <p className="soft">{question.cost}</p>
      </Dialog>
    ),
  }
}
