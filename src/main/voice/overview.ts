import { type ProfileLine, SAMPLES_NEEDED, type VoiceOverview } from '../../shared/voice'
import { type Entry, lineEntry, quoteIn } from './profile/document'
import { isObeyed } from './profile/orders'
import { readProfile } from './profile/store'
import { lengthOf } from './prose'
import { readSamples } from './samples/read'

/** All that the Voice screen shows. */
export async function voiceOverview({ root }: { root: string }): Promise<VoiceOverview> {
  const { pieces, samples, key, warnings } = await readSamples(root)
  const profile = readProfile(root)
  const findings = profile?.measures?.findings ?? []
  const lines = profile?.entries.filter(({ kind }) => kind === 'line') ?? []
  const shown = (entry: Entry): ProfileLine => ({
    dimension: entry.dimension,
    text: entry.text,
    quote: quoteIn(entry),
    isOwn: !findings.some(({ text }) => text === entry.text),
    isChecked: isObeyed(entry),
  })
  return {
    samples: pieces.map(({ sample, isInvented }) => ({
      file: sample.file,
      genre: sample.genre,
      words: lengthOf(sample.all),
      isInvented,
      counts: samples.includes(sample),
    })),
    missing: Math.max(0, SAMPLES_NEEDED - samples.length),
    warnings: [...warnings, ...(profile?.warnings ?? [])],
    profile: profile && {
      basis: profile.measures?.basis ?? '',
      isStale: samples.length > 0 && profile.measures?.samplesKey !== key,
      lines: lines.map(shown),
      removed: findings
        .filter(({ text }) => !lines.some((line) => line.text === text))
        .map((finding) => shown(lineEntry(finding))),
      plots: profile.measures?.plots ?? [],
    },
  }
}
