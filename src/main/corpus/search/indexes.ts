import type { RowFilter } from '../../../shared/api/scores'
import type { Pool } from '../../jobs/pool'

/** Brings a corpus's indexes up to date before they are asked, with one build at a time however many calls wait. */
export class CorpusIndexes {
  private readonly building = new Map<string, Promise<void>>()

  constructor(
    private readonly root: string,
    private readonly pool: Pool,
    private readonly quickPool: Pool,
    private readonly signal: AbortSignal,
  ) {}

  rows(slug: string): Promise<void> {
    return this.once(`rows/${slug}`, () => this.quickPool.run('indexRows', { root: this.root, slug }))
  }

  /** The text index is started by the first look at the table, so that it is there by the first search. */
  async readyFor({ corpus: slug, search }: RowFilter): Promise<void> {
    await this.rows(slug)
    const texts = this.once(`texts/${slug}`, () =>
      this.pool.run('indexTexts', { root: this.root, slug }, { signal: this.signal }),
    )
    // A failure shows when a search needs the index.
    await (search.trim() === '' ? void texts.catch(() => {}) : texts)
  }

  private once(key: string, build: () => Promise<void>): Promise<void> {
    const going = this.building.get(key) ?? build().finally(() => this.building.delete(key))
    this.building.set(key, going)
    return going
  }
}
