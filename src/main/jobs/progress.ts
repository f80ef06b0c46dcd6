import type { RunState, Stage } from '../../shared/run'
import type { Progress } from './protocol'

export type Tracker = { enter(stage: Stage, activity: string): void; progress(progress: Progress): void }

const REPORT_EVERY_MS = 100
const SETTLED_AFTER_MS = 700

/** Keeps a run's state current. Time left comes from the pace of the step under way, not counting work found done. */
export function trackProgress(state: RunState, onState: (state: RunState) => void): Tracker {
  let started: { at: number; done: number } | undefined
  let reportedAt = 0
  return {
    enter(stage, activity) {
      started = undefined
      onState(Object.assign(state, { stage, activity, done: 0, total: 0, secondsLeft: null }))
    },
    progress({ done, total, activity = state.activity }) {
      const now = Date.now()
      const isNewStep = activity !== state.activity || done < state.done
      if (isNewStep || !started) started = { at: now, done }
      const pace =
        now - started.at > SETTLED_AFTER_MS && done > started.done ? (now - started.at) / (done - started.done) : null
      Object.assign(state, {
        activity,
        done,
        total,
        secondsLeft: pace === null ? null : (pace * (total - done)) / 1000,
      })
      if (!isNewStep && now - reportedAt < REPORT_EVERY_MS) return
      reportedAt = now
      onState(state)
    },
  }
}
