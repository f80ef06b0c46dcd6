import { ProblemError } from '../../../shared/problem'
import { type BuiltProfile, SAMPLES_NEEDED } from '../../../shared/voice'
import { counted } from '../../../shared/wording'
import { type Engine, engineLabel } from '../../agents/engine'
import type { TaskContext } from '../../jobs/protocol'
import { clipped } from '../../text/sentences'
import { readText, writeIfChanged } from '../../workspace/files'
import { prepareWorkspace } from '../../workspace/settings'
import { RULES } from '../all-rules'
import { fingerprintOf } from '../drift/drift'
import { voicePaths } from '../paths'
import { lengthOf, type Sample } from '../prose'
import type { Finding } from '../rule'
import { readSamples } from '../samples/read'
import { describe } from './describe'
import { MODEL_MARK } from './line'
import { mergeProfile } from './merge'
import { type Measures, readMeasures, writeMeasures } from './store'

const EXCERPTS = { count: 8, characters: 900 }
const FEW_WORDS = 1500

function excerptsOf(samples: Sample[]): Measures['excerpts'] {
  const genres = [...Map.groupBy(samples, ({ genre }) => genre).values()]
  const inTurn = Array.from({ length: EXCERPTS.count }, (_, at) => genres.flatMap((group) => group[at] ?? [])).flat()
  return inTurn.slice(0, EXCERPTS.count).map(({ genre, sentences }) => ({
    genre,
    text: clipped(
      sentences
        .slice(0, 30)
        .map(({ text }) => text)
        .join(' ')
        .replace(/\uFFFC/g, '…'),
      EXCERPTS.characters,
    ),
  }))
}

/** Everything that code can measure. The rules write the lines that they will later obey. */
export function measureVoice(samples: Sample[]): Pick<Measures, 'findings' | 'plots' | 'excerpts' | 'fingerprint'> {
  const { findings: described, plots } = describe(samples)
  const learnt = RULES.flatMap((rule) => rule.learn(samples))
  const leads = ({ id }: Finding): boolean => id === 'long-sentence' || id === 'long-paragraph'
  const findings = [...learnt.filter(leads), ...described, ...learnt.filter((finding) => !leads(finding))]
  if (!findings.some(({ dimension }) => dimension === 'never does')) {
    const text = 'Of the habits that Winnow looks for, 0 are absent from the samples.'
    findings.push({ id: 'about:no-absence', dimension: 'never does', text, quote: null })
  }
  return { findings, plots, excerpts: excerptsOf(samples), fingerprint: fingerprintOf(samples) }
}

export async function buildProfile(
  { root, folder, engine }: { root: string; folder?: string; engine: Engine },
  context: TaskContext,
): Promise<BuiltProfile> {
  const paths = voicePaths(root)
  const { samples, key, isInvented, warnings } = await readSamples(root, folder)
  const missing = SAMPLES_NEEDED - samples.length
  if (missing > 0)
    throw new ProblemError({
      code: 'input.few-samples',
      file: folder ?? paths.samples,
      cause: [
        `A voice profile needs ${SAMPLES_NEEDED} samples and has ${samples.length}, so ${missing} more ${missing === 1 ? 'is' : 'are'} needed.`,
        ...warnings.slice(0, 5).map(({ file, cause }) => `Left out: ${file}. ${cause}`),
      ].join(' '),
      next: 'Add pieces that you wrote yourself, such as memos, e-mails or posts.',
    })

  const measured = measureVoice(samples)
  const before = readMeasures(root)
  // What a model noticed was paid for, so an offline rebuild keeps it while the sample that it quotes is there.
  const noticed: Finding[] =
    engine.name === 'claude'
      ? await (await import('../claude/notice')).noticeHabits(engine, context, samples, measured.findings)
      : (before?.findings ?? []).filter(
          ({ text, quote }) => text.startsWith(MODEL_MARK) && samples.some(({ file }) => file === quote?.file),
        )
  const words = lengthOf(samples.flatMap(({ all }) => all))
  const label = engineLabel(engine, 'voice')
  const basis = `Measured from ${counted(samples.length, isInvented ? 'invented sample' : 'sample')} of ${counted(words, 'word')} in all. Engine: ${label}.`
  const merged = mergeProfile(readText(paths.profile), before, { basis, findings: [...measured.findings, ...noticed] })

  prepareWorkspace(root)
  // The profile first: were a crash to come between, its new lines would pass for the user's, and none would be lost.
  writeIfChanged(paths.profile, merged.markdown)
  writeMeasures(root, { ...measured, ...merged.written, samplesKey: key })
  if (words < FEW_WORDS)
    warnings.push({
      code: 'voice.few-words',
      cause: `The samples hold only ${counted(words, 'word')}, so the check will flag some habits that are really yours.`,
      next: 'Add longer pieces when you can.',
    })
  return { profile: paths.profile, samples: samples.length, engine: label, keptEdits: merged.keptEdits, warnings }
}
