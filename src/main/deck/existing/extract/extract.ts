import { existsSync, statSync } from 'node:fs'
import { basename, dirname, extname, join } from 'node:path'
import { Document, visit } from 'yaml'
import type { Extracted, ExtractOptions } from '../../../../shared/api/existing-deck'
import { ProblemError } from '../../../../shared/problem'
import { Deck, type SlideSource } from '../../../../shared/slides'
import { listFolder, toJson } from '../../../workspace/files'
import { describeIssues } from '../../../workspace/problems'
import { Assets, type Unusable } from '../../assets'
import { checkLaidOut } from '../../check/laid-out'
import { layOut } from '../../layout/lay-out'
import { Package } from '../../painters/pptx/package'
import type { Picture } from '../../scene'
import { withoutSlides } from '../../template/strip'
import { sectionsOf } from '../edit/arrange'
import { type ExistingDeck, openDeck, readExisting, remarksAsProblems } from '../read/deck'
import { type Files, writeFiles } from './files'
import { deckMarkdown } from './markdown'
import { slideSource } from './slide'
import { rounded } from './values'

export type ExtractJob = Partial<ExtractOptions> & { root: string; file: string; out: string }
type Kind = NonNullable<ExtractOptions['to']>

const FILE_NAMES = { slides: 'slides.json', markdown: 'deck.md' }
const slideFolder = (number: number): string => `slide-${String(number).padStart(3, '0')}`

/** The kind follows `--out`. A folder is given the file under its usual name. */
function targetOf({ out, to }: ExtractJob): { kind: Kind; path: string } {
  const stats = statSync(out, { throwIfNoEntry: false })
  const named = stats?.isDirectory()
    ? undefined
    : /\.json$/i.test(out)
      ? 'slides'
      : /\.(?:md|markdown)$/i.test(out)
        ? 'markdown'
        : undefined
  const kind = to ?? named ?? 'content'
  if (named ? named !== kind : stats?.isFile() || /\.p[op][st]x$/i.test(out))
    throw new ProblemError({
      code: 'usage.flag',
      file: out,
      cause: `--out does not suit --to ${kind}.`,
      next: 'Name a folder for content, a .json file for slides, or a .md file for markdown.',
    })
  return { kind, path: named || kind === 'content' ? out : join(out, FILE_NAMES[kind]) }
}

/** Short lists of figures, and small maps of them, take one line. */
function toYaml(value: object): string {
  const document = new Document(value, { aliasDuplicateObjects: false })
  visit(document, {
    Collection(_key, node, path) {
      const plain = JSON.stringify(node)
      if (path.length > 3 && plain.length < 100 && !/.[[{]|\\n/.test(plain)) node.flow = true
    },
  })
  return document.toString({ lineWidth: 0 })
}

/** The pictures of an extraction, before they are on the disk. */
class PendingAssets extends Assets {
  readonly pending = new Map<string, Picture>()

  override picture(path: string): Picture | Unusable {
    return this.pending.get(path) ?? { cause: `${path} was not found.` }
  }
}

/** Builds the slides once, to learn which faults they bring with them. That also proves that the source can be built. */
function withInheritedFaults(
  { style, presentation }: ExistingDeck,
  slides: SlideSource[],
  assets: Assets,
  root: string,
): SlideSource[] {
  const parsed = Deck.safeParse({ slides })
  if (!parsed.success)
    throw new ProblemError({
      code: 'input.too-large',
      file: presentation.file,
      cause: `Part of this deck is more than a source can hold (${describeIssues(parsed.error)}).`,
      next: 'Leave that slide out with --slides, or extract to Markdown.',
    })
  const errors = checkLaidOut(root, presentation.file, layOut(parsed.data, style, assets)).filter(
    ({ severity }) => severity === 'error',
  )
  return slides.map((slide, at) => {
    const rules = new Set(errors.filter((finding) => finding.slide === at + 1).map(({ rule }) => rule))
    return rules.size > 0 ? { ...slide, inherited_faults: [...rules] } : slide
  })
}

export async function extractDeck(job: ExtractJob): Promise<Extracted> {
  const { root, file, force = false } = job
  const { kind, path } = targetOf(job)
  const existing = readExisting(await openDeck(file), { root, slides: job.slides, purpose: 'rebuild' })
  const { presentation, style, slides, metadata } = existing
  const folder = kind === 'content' ? path : dirname(path)
  const files: Files = new Map()
  const assets = new PendingAssets(folder, root)
  const keeping =
    (within: string, images: string) =>
    (picture: Picture): string => {
      const name = `${images}/${basename(picture.file, extname(picture.file))
        .replace(/[^\w-]/g, '_')
        .slice(0, 40)}-${picture.key.slice(0, 6)}.${picture.format.replace('jpeg', 'jpg')}`
      files.set(join(within, name), picture.bytes)
      assets.pending.set(name, picture)
      return name
    }
  const title = metadata.title || slides[0]?.scene.title || basename(file, extname(file))
  if (kind === 'markdown')
    files.set(
      basename(path),
      deckMarkdown(
        title,
        slides.map(({ scene }) => scene),
        keeping('', `${basename(path, extname(path))}-images`),
      ),
    )
  else {
    const sections = sectionsOf(presentation)
    const drafts = slides.map((slide) =>
      slideSource(slide, sections.get(slide.part), {
        master: style.master,
        hasBullets: kind === 'slides',
        keep: keeping(kind === 'content' ? slideFolder(slide.scene.number) : '', 'images'),
      }),
    )
    const sources = withInheritedFaults(existing, drafts, assets, root)
    const shared = kind === 'content' ? 'global' : ''
    const dimensions = { width_inches: rounded(style.master.width), height_inches: rounded(style.master.height) }
    files.set(join(shared, 'template.pptx'), new Package(withoutSlides(presentation)).toBytes())
    files.set(
      join(shared, 'style.yaml'),
      toYaml({
        dimensions,
        template: { path: 'template.pptx', preserve_dimensions: true },
        metadata: { ...metadata, title },
      }),
    )
    if (kind === 'slides')
      files.set(basename(path), toJson({ title, slides: sources.map((slide) => ({ type: 'content', ...slide })) }))
    else
      for (const { notes, ...slide } of sources)
        files.set(
          join(slideFolder(slide.extracted_from ?? 0), 'content.yaml'),
          toYaml({ slide: slide.extracted_from, ...slide, speaker_notes: notes }),
        )
  }
  // Slides left from another deck would be built along with these. A part of a deck may go beside its other parts.
  const stale =
    kind === 'content' && job.slides === undefined && existsSync(folder)
      ? listFolder(folder)
          .map(({ name }) => name)
          .filter((name) => /^slide-\d+$/i.test(name) && !files.has(join(name, 'content.yaml')))
      : []
  return {
    out: path,
    slides: slides.length,
    warnings: [...writeFiles(folder, files, { stale, force, deck: file }), ...remarksAsProblems(existing, 'rebuild')],
  }
}
