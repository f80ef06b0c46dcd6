import { expect, test } from 'vitest'
import { mayLeadTo } from '../../../src/main/corpus/sources/address'
import { linksFor } from '../../../src/main/corpus/sources/attachments'
import { namedWaitMs } from '../../../src/main/corpus/sources/http'
import { tidySource } from '../../../src/main/corpus/sources/target'

// Nothing here opens a connection.

test.each([
  ['regulations', 'Docket No. epa–hq–oar–2021–0317', 'EPA-HQ-OAR-2021-0317'],
  ['regulations', 'https://www.regulations.gov/docket/CMS-2025-0050/comments', 'CMS-2025-0050'],
  ['github', 'git@github.com:ferry/time.table.git', 'ferry/time.table'],
  ['github', 'github.com/ferry/timetable/', 'ferry/timetable'],
  ['rss', 'feed://example.org/a.xml', 'https://example.org/a.xml'],
] as const)('%s: %s is %s', (kind, target, tidy) => {
  expect(tidySource({ kind, target }).target).toBe(tidy)
})

test.each([
  ['regulations', 'night ferry'],
  ['github', 'ferry/..'],
  ['rss', 'file:///notes.xml'],
  ['rss', 'https://me:hunter2@example.org/feed'],
] as const)('%s: %s is refused', (kind, target) => {
  expect(() => tidySource({ kind, target })).toThrow(/^(?!.*hunter2).*Give /)
})

test('a server on the internet cannot lead to this computer or its network', () => {
  const from = new URL('https://example.org/')
  const inner = [
    'http://localhost:1/',
    'http://2130706433/',
    'http://[::1]/',
    'http://[::ffff:127.0.0.1]/',
    'http://192.168.1.1/',
    'file:///a',
  ]
  expect(inner.filter((to) => mayLeadTo(from, new URL(to)))).toEqual([])
  expect(mayLeadTo(from, new URL('https://files.example.org/a.pdf'))).toBe(true)
})

test('each attachment is fetched in one format, under a name that cannot leave the inbox', () => {
  const names = (id: string, ...paths: string[]) =>
    linksFor(
      id,
      paths.map((path) => `https://example.org/${path}`),
    ).map(({ name }) => name)
  expect(names('A-1', 'attachment_2.docx', 'attachment_2.pdf', 'attachment_1.doc')).toEqual([
    'A-1_attachment_2.pdf',
    'A-1_attachment_1.doc',
  ])
  expect(names('../7', 'letter.PDF?v=2')).toEqual(['_7_attachment_1.pdf'])
  expect(names('7', 'get?file=1&type=pdf', 'get?file=2')).toEqual(['7_attachment_1.pdf', '7_attachment_2.bin'])
})

test('a wait is reckoned by the server’s clock', () => {
  const date = 'Tue, 01 Jan 2030 00:00:00 GMT'
  expect(namedWaitMs(new Headers({ date, 'retry-after': 'Tue, 01 Jan 2030 00:02:00 GMT' }))).toBe(120_000)
  expect(
    namedWaitMs(
      new Headers({ date, 'x-ratelimit-remaining': '0', 'x-ratelimit-reset': String(Date.parse(date) / 1000 + 45) }),
    ),
  ).toBe(45_000)
  expect(namedWaitMs(new Headers({ date, 'x-ratelimit-remaining': '0' }))).toBeNull()
})
