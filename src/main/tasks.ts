import { corpusTasks } from './corpus/tasks'
import { draftTasks } from './deck/draft/tasks'
import { existingDeckTasks } from './deck/existing/tasks'
import { deckTasks } from './deck/tasks'
import { templateTasks } from './deck/template/tasks'
import { factsTasks } from './facts/tasks'
import { memoTasks } from './memos/tasks'
import { traceTasks } from './trace/tasks'
import { voiceTasks } from './voice/tasks'

/** Everything that runs in a worker thread. Each is loaded on first use, so a thread pays only for what it does. */
export const tasks = {
  readUsage: async () => (await import('./jobs/call-log')).readUsage,
  ...corpusTasks,
  ...deckTasks,
  ...traceTasks,
  ...draftTasks,
  ...templateTasks,
  ...existingDeckTasks,
  ...memoTasks,
  ...voiceTasks,
  ...factsTasks,
}

export type TaskName = keyof typeof tasks
type TaskFunction<N extends TaskName> = Awaited<ReturnType<(typeof tasks)[N]>>
export type TaskInput<N extends TaskName> = Parameters<TaskFunction<N>>[0]
export type TaskOutput<N extends TaskName> = Awaited<ReturnType<TaskFunction<N>>>
