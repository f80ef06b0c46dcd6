import { ProblemError } from '../../shared/problem'
import { listSlugs } from '../workspace/paths'

/** Without a name, any corpus will do. */
export function requireCorpus(root: string, slug: string | undefined): void {
  const slugs = listSlugs(root, 'corpus')
  if (slug === undefined ? slugs.length > 0 : slugs.includes(slug)) return
  throw new ProblemError({
    code: 'input.no-corpus',
    cause: `This workspace has no corpus${slug === undefined ? ' yet' : ` named "${slug}"`}.`,
    next: slugs.length > 0 ? `It has: ${slugs.join(', ')}.` : 'Fetch a source or add a folder first.',
  })
}
