import { z } from 'zod'
import { Slug } from '../corpus'
import type { Problem } from '../problem'
import { route } from './route'

/** In place of a template's path: use Winnow's own look, whatever lies in `template/`. */
export const NO_TEMPLATE = 'none'

export const ROLE_NAMES = {
  title: 'Title slide',
  section: 'Section divider',
  content: 'Bullets',
  two_content: 'Bullets beside a figure',
  title_only: 'Figures and cards',
  blank: 'No title',
} as const
export type RoleName = keyof typeof ROLE_NAMES

type Area = { x: number; y: number; w: number; h: number }

/** Lengths are inches. A PDF has no layouts. */
export type TemplateFacts = {
  width: number
  height: number
  layouts: {
    index: number
    name: string
    placeholders: (Area & { idx: number; type: string; name: string })[]
    contentArea: Area
  }[]
  /** The index of the layout that Winnow chooses for each need. */
  roles: Record<string, number>
  colors: Record<string, string>
  fonts: { heading: string; body: string }
}

export type DeckTemplate = {
  /** The templates in the workspace's `template/` folder, by file name. */
  available: string[]
  /** Why the deck's template cannot be used. */
  problem?: Problem
  /** The chart template that its charts follow. */
  chart?: string
  inUse?: {
    name: string
    layouts: { name: string; picture: string }[]
    roles: Record<RoleName, number>
    /** The roles that `style.yaml` has settled. */
    chosen: RoleName[]
  }
}

const InDeck = z.object({ deck: Slug, source: z.string().optional() })

export const templateRoutes = {
  /** With `out`, writes `TEMPLATE.md` and `style.yaml` into that folder. */
  inspect: route(
    'template.inspect',
    z.object({
      file: z.string(),
      out: z.string().optional(),
      crtx: z.string().optional(),
      force: z.boolean().default(false),
    }),
  ).returns<TemplateFacts & { files: string[]; summary: string; warnings: Problem[] }>(),
  pack: route(
    'template.pack',
    z.object({ file: z.string(), out: z.string(), force: z.boolean().default(false) }),
  ).returns<{
    file: string
    example: string
    warnings: Problem[]
  }>(),
  ofDeck: route('template.ofDeck', InDeck).returns<DeckTemplate>(),
  /** Copies a template or a chart template into `template/`, and has the deck use it. From a PDF the deck takes its style. */
  add: route('template.add', z.object({ file: z.string(), deck: Slug.optional() })).returns<{ name: string }>(),
  /** `name` is a file in `template/`, or `none`. */
  choose: route('template.choose', z.object({ deck: Slug, name: z.string() })).returns<{ file: string }>(),
  dropChart: route('template.dropChart', z.object({ deck: Slug })).returns<{ file: string }>(),
  /** Without `layout`, Winnow chooses again. */
  chooseLayout: route(
    'template.chooseLayout',
    z.object({ deck: Slug, role: z.enum(Object.keys(ROLE_NAMES) as [RoleName]), layout: z.int().min(0).optional() }),
  ).returns<{ file: string }>(),
}
