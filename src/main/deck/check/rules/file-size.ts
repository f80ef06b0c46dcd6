import { listed } from '../../../../shared/wording'
import type { Rule } from '../rule'

const MOST_BYTES = 20_000_000
const megabytes = (bytes: number): string => `${(bytes / 1e6).toFixed(1)} MB`

export const rule: Rule = {
  id: 'file-size',
  severity: 'warning',
  check({ images, bytes = images.reduce((sum, image) => sum + image.bytes, 0) }) {
    if (bytes <= MOST_BYTES) return []
    const largest = images
      .toSorted((a, b) => b.bytes - a.bytes)
      .slice(0, 3)
      .map((image) => `${image.name} (${megabytes(image.bytes)})`)
    return [
      {
        slide: null,
        message: `The deck comes to ${megabytes(bytes)}, and over 20 MB many mail servers refuse it.${largest.length > 0 ? ` Its largest images: ${listed(largest)}.` : ''}`,
      },
    ]
  },
}
