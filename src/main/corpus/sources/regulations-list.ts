import { z } from 'zod'

export const ListPage = z.object({
  data: z.array(
    z.object({
      id: z.string().min(1),
      attributes: z.object({ objectId: z.string().nullish(), lastModifiedDate: z.string().nullish() }),
    }),
  ),
  meta: z.object({ totalElements: z.int().min(0), hasNextPage: z.boolean().optional() }),
})
export type ListPage = z.infer<typeof ListPage>
export type Listed = ListPage['data'][number]

const PAGE_SIZE = 250
const LAST_PAGE = 20
const HOUR_MS = 3_600_000

const EASTERN = new Intl.DateTimeFormat('sv-SE', {
  timeZone: 'America/New_York',
  dateStyle: 'short',
  timeStyle: 'medium',
})

/** The API answers in UTC and filters in US Eastern time. The hour that autumn repeats is entered from before it. */
export function easternFloor(time: number): string {
  const isRepeated = EASTERN.format(time) === EASTERN.format(time + HOUR_MS)
  return EASTERN.format(isRepeated ? time - HOUR_MS : time)
}

type GetPage = (query: Record<string, string>) => Promise<ListPage>

/** Reads one query to its end or to the API's last page. Gives the last entry when there is more beyond it. */
async function readWindow(
  getPage: GetPage,
  query: Record<string, string>,
  found: Map<string, Listed>,
): Promise<Listed | undefined> {
  let read = 0
  for (let number = 1; ; number++) {
    const { data, meta } = await getPage({ ...query, 'page[size]': String(PAGE_SIZE), 'page[number]': String(number) })
    for (const entry of data) found.set(entry.id, entry)
    read += data.length
    if (data.length === 0 || read >= meta.totalElements) return undefined
    if (number === LAST_PAGE || meta.hasNextPage === false) return data.at(-1)
  }
}

/** Every entry of a list. The API stops at 5,000, so each further window starts at the time where the last one ended. */
export async function listAll(getPage: GetPage): Promise<{ entries: Listed[]; total: number }> {
  const found = new Map<string, Listed>()
  let total: number | undefined
  const counting: GetPage = async (query) => {
    const page = await getPage(query)
    total ??= page.meta.totalElements
    return page
  }
  const sweep = async (): Promise<void> => {
    for (let from = 0; ; ) {
      const since: Record<string, string> = from ? { 'filter[lastModifiedDate][ge]': easternFloor(from) } : {}
      const last = await readWindow(counting, { ...since, sort: 'lastModifiedDate,documentId' }, found)
      const reached = Date.parse(last?.attributes.lastModifiedDate ?? '')
      if (!(reached >= from)) return
      // A whole window in one second, as after a bulk upload: read that second from its other end, then step past it.
      if (reached === from) await readWindow(counting, { ...since, sort: 'lastModifiedDate,-documentId' }, found)
      from = reached === from ? from + 1000 : reached
    }
  }
  await sweep()
  // An entry that changes meanwhile moves to the end, and its neighbour slips onto a page that has been read.
  if (found.size < (total ?? 0)) await sweep()
  return { entries: [...found.values()], total: Math.max(total ?? 0, found.size) }
}
