import type { Outcome } from '../shared/problem'
import type { Job, TaskContext } from './jobs/protocol'
import { serveTask } from './jobs/serve-task'
import { type TaskName, tasks } from './tasks'
import { saveCompiledCode } from './workspace/compile-cache'

export default function work(job: Job): Promise<Outcome<unknown>> {
  return serveTask(job, async (context) => {
    // The pool's `run` ties each name to its input type; that link cannot be expressed across a thread.
    const task = (await tasks[job.name as TaskName]()) as (input: unknown, context: TaskContext) => unknown
    saveCompiledCode()
    return task(job.input, context)
  })
}
