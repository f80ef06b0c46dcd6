import { randomUUID } from 'node:crypto'
import { toProblem } from '../workspace/problems'
import { openCallLog } from './call-log'
import { Gate, type GateOptions } from './gate'

export type Meter = { gate: Gate; close(): void }

/** A gate whose every call is logged. `subject` says what the calls were for, such as `corpus/ferry`. */
export function openMeter(root: string, subject: string, options: GateOptions): Meter {
  const log = openCallLog(root, randomUUID(), subject)
  const gate: Gate = new Gate({
    ...options,
    onCall(call) {
      options.onCall?.(call)
      try {
        log.add(call)
      } catch (error) {
        gate.stop(toProblem(error))
      }
    },
  })
  return { gate, close: log.close }
}
