import { join } from 'node:path'

export function voicePaths(root: string): Record<'samples' | 'removed' | 'profile' | 'measures', string> {
  return {
    samples: join(root, 'voice-samples'),
    removed: join(root, 'voice-samples', '.removed'),
    profile: join(root, 'voice-profile.md'),
    measures: join(root, 'voice-profile.json'),
  }
}
