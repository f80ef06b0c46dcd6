import { voiceRoutes } from '../../../shared/api/voice'
import type { Engine } from '../../agents/engine'
import type { TaskInput, TaskName, TaskOutput } from '../../tasks'
import { type ApiContext, type Handler, handle } from '../context'
import { metered } from '../metered'

/** The offline check of an open draft is what the window waits for. */
function runWith<N extends TaskName>(
  context: ApiContext,
  name: N,
  input: TaskInput<N> & { engine: Engine },
): Promise<TaskOutput<N>> {
  const { engine } = input
  const pool = engine.name === 'local' && name === 'checkVoiceText' ? context.quickPool : context.pool
  return metered(context, { subject: 'voice', engine }, (limits) => pool.run(name, input, limits))
}

/** The watcher would tell the window too, but later, and not at all on a drive that cannot be watched. */
async function announcing<T>({ emit }: ApiContext, scope: string, work: Promise<T>): Promise<T> {
  const result = await work
  emit({ type: 'changed', scope })
  return result
}

const [PROFILE, SAMPLES] = ['voice-profile.md', 'voice-samples']

export const handlers: Handler[] = [
  handle(voiceRoutes.checkText, async ({ engine, ...draft }, context) =>
    runWith(context, 'checkVoiceText', {
      ...draft,
      likelyGenre: draft.format === 'markdown' ? 'memo' : undefined,
      root: context.root,
      engine: await context.engine(engine),
    }),
  ),

  handle(voiceRoutes.checkFile, async ({ file, genre, engine }, context) =>
    runWith(context, 'checkVoiceFile', {
      root: context.root,
      file: context.reachable(file),
      genre,
      engine: await context.engine(engine),
    }),
  ),

  handle(voiceRoutes.apply, ({ file, engine, ...choice }, { root, quickPool, reachable, settings }) =>
    quickPool.run('applyVoiceFlags', { ...choice, root, file: reachable(file), engine: engine ?? settings().engine }),
  ),

  handle(voiceRoutes.overview, (_input, { root, quickPool }) => quickPool.run('voiceOverview', { root })),

  handle(voiceRoutes.build, async ({ samples, engine }, context) => {
    const folder = samples === undefined ? undefined : context.reachable(samples)
    const input = { root: context.root, folder, engine: await context.engine(engine) }
    return announcing(context, PROFILE, runWith(context, 'buildVoiceProfile', input))
  }),

  handle(voiceRoutes.editLine, (edit, context) =>
    announcing(context, PROFILE, context.quickPool.run('editVoiceLine', { ...edit, root: context.root })),
  ),

  handle(voiceRoutes.setRule, (choice, context) =>
    announcing(context, PROFILE, context.quickPool.run('setVoiceRule', { ...choice, root: context.root })),
  ),

  handle(voiceRoutes.addSamples, ({ inputs, genre }, context) => {
    const { root, pool, reachable, signal } = context
    return announcing(
      context,
      SAMPLES,
      pool.run('addVoiceSamples', { root, genre, inputs: inputs.map(reachable) }, { signal }),
    )
  }),

  handle(voiceRoutes.setGenre, (choice, context) =>
    announcing(context, SAMPLES, context.quickPool.run('setVoiceGenre', { ...choice, root: context.root })),
  ),

  handle(voiceRoutes.removeSample, ({ file }, context) =>
    announcing(context, SAMPLES, context.quickPool.run('removeVoiceSample', { file, root: context.root })),
  ),

  handle(voiceRoutes.restoreSample, ({ file }, context) =>
    announcing(context, SAMPLES, context.quickPool.run('restoreVoiceSample', { file, root: context.root })),
  ),
]
