import { type Element, leavesOf, type Picture } from '../../scene'
import type { Bitmap } from '../bitmap'
import type { Package } from './package'
import type { Relations } from './shapes'

/** The pictures of a package. Each is stored once, however many slides show it. */
export class Media {
  private readonly parts = new Map<string, { bitmap: string; svg?: string }>()

  constructor(private readonly host: Package) {}

  async store(elements: Element[]): Promise<void> {
    for (const element of leavesOf(elements)) {
      const picture = element.kind === 'picture' && element.picture
      if (!picture || this.parts.has(picture.key)) continue
      const { format, bytes }: Bitmap =
        picture.format === 'svg' || picture.orientation
          ? await (await import('../bitmap')).bitmapOf(picture)
          : { format: picture.format, bytes: picture.bytes }
      this.parts.set(picture.key, {
        bitmap: this.host.add(`ppt/media/picture#.${format}`, bytes, `image/${format}`),
        svg:
          picture.format === 'svg'
            ? this.host.add('ppt/media/picture#.svg', picture.bytes, 'image/svg+xml')
            : undefined,
      })
    }
  }

  /** For one slide or layout. Its pictures must have been stored. */
  relationsOf(part: string): Omit<Relations, 'chart'> {
    const ids = new Map<string, string>()
    const once = (kind: string, target: string): string => {
      if (!ids.has(target)) ids.set(target, this.host.relate(part, kind, target, kind === 'hyperlink'))
      return ids.get(target) ?? ''
    }
    return {
      link: (url) => once('hyperlink', url),
      picture: ({ key }: Picture) => {
        const { bitmap = '', svg } = this.parts.get(key) ?? {}
        return { bitmap: once('image', bitmap), svg: svg && once('image', svg) }
      },
    }
  }
}
