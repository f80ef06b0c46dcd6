import { join } from 'node:path'
import { expect, test } from 'vitest'
import { changeSchedules, readSchedules } from '../../src/main/jobs/schedule-file'
import { nextTime, parseTimes } from '../../src/main/jobs/schedule-times'
import { digestRoutes } from '../../src/shared/api/digest'
import { scheduleRoutes } from '../../src/shared/api/schedule'
import { workspaceRoutes } from '../../src/shared/api/workspace'
import { Schedule } from '../../src/shared/schedule'
import { runCli } from '../support/cli'
import { modelServer, openWinnow, tempFolder } from '../support/fixtures'
import { rss, serveFiles } from '../support/source-servers'
import { letter, openFetcher, server } from '../support/sources'
import { read } from '../support/workspace'

const LONG_AGO = '2020-01-01T00:00:00.000Z'
const backdate = (root: string) =>
  changeSchedules(root, (all) => all.map((each) => ({ ...each, createdAt: LONG_AGO, last: null })))
const feedOf = (count: number) =>
  rss(Array.from({ length: count }, (_, at) => ({ guid: `w${at}`, title: `Paper ${at}`, text: letter(at) })))

async function following(env = {}) {
  const files = { '/feed': feedOf(3) }
  const site = await server(serveFiles(files))
  const opened = openFetcher({ env })
  await opened.fetch({ sources: [{ kind: 'rss', target: `${site.url}/feed` }] })
  site.drain()
  return { ...opened, site, files }
}

test.each([
  ['02:00', '0 2 * * *'],
  ['every day at 2am', '0 2 * * *'],
  ['02:00 daily', '0 2 * * *'],
  ['Saturday at 06:00', '0 6 * * 6'],
  ['Saturdays 6.30 p.m.', '30 18 * * 6'],
  ['tues and thurs, 12am', '0 0 * * 2,4'],
  ['weekdays noon', '0 12 * * 1,2,3,4,5'],
  ['*/15 2 * * MON', '*/15 2 * * MON'],
])('"%s" is %s', (at, cron) => {
  expect(parseTimes(at).cron).toBe(cron)
})

test.each(['daily', 'daily 6', '25:00', 'Caturday 06:00', 'weekly 06:00', 'monthly 06:00', '0 0 30 2 *', '61 2 * * *'])(
  '"%s" is refused',
  (at) => {
    expect(() => parseTimes(at)).toThrow(`The time "${at}" cannot be used`)
  },
)

test.each([
  ['02:30', '2026-03-07', ['03-07T07:30', '03-08T07', '03-09T06:30']],
  ['01:30', '2026-10-31', ['10-31T05:30', '11-01T05:30', '11-02T06:30']],
])('%s comes once a day when the clocks change', (at, day, times) => {
  let after = `${day}T00:00:00.000Z`
  for (const time of times) {
    const next =
      nextTime(
        Schedule.parse({ id: 'a', task: 'scan', corpus: 'a', at, timezone: 'America/New_York', createdAt: after }),
      ) ?? new Date(0)
    expect(next.toISOString()).toContain(`2026-${time}`)
    after = new Date(next.getTime() + 20_000).toISOString()
  }
})

test('years of missed scans are made up once, before the digest, and by one of the app and cron', async () => {
  const { call, root, site, files } = await following()
  await call(scheduleRoutes.add, { task: 'digest' })
  await call(scheduleRoutes.add, { task: 'scan', corpus: 'ferry' })
  expect(await call(scheduleRoutes.runDue, {})).toEqual({ busy: false, ran: [] })
  backdate(root)
  files['/feed'] = feedOf(5)

  const cron = Promise.withResolvers<Awaited<ReturnType<typeof runCli>>>()
  site.intercept = async () => {
    cron.resolve(await runCli(['schedule', 'run-due', '--workspace', root, '--json']))
    return undefined
  }
  // A scan that is under way is due again for whoever finds it abandoned, so only the lock keeps cron away.
  openWinnow({ root, mode: 'app' })
  expect((await cron.promise).json()).toEqual({ busy: true, ran: [] })
  await expect.poll(() => readSchedules(root).map(({ last }) => last?.status)).toEqual(['done', 'done'])
  expect(await call(digestRoutes.list, {})).toMatchObject([{ newItems: 5 }])
  expect(read(root, 'corpus/ferry/corpus-report.md')).toContain('5 items')

  expect(await call(scheduleRoutes.runDue, {})).toEqual({ busy: false, ran: [] })
  expect(site.drain()).toEqual(['/feed'])
  for (const { nextAt } of await call(scheduleRoutes.list, {}))
    expect(Date.parse(nextAt ?? '')).toBeGreaterThan(Date.now())
})

test('a paid scan needs a cap, keeps to it, and waits for approval; a free one stays free', async () => {
  const model = await modelServer()
  const { call, root } = await following(model.env)
  const scan = { task: 'scan', corpus: 'ferry' } as const
  const runNow = async () => {
    backdate(root)
    return (await call(scheduleRoutes.runDue, {})).ran
  }
  await expect(call(scheduleRoutes.add, { ...scan, engine: 'claude' })).rejects.toThrow('needs a spending cap')

  await call(scheduleRoutes.add, scan)
  await call(workspaceRoutes.changeSettings, { engine: 'claude' })
  expect(await runNow()).toMatchObject([{ status: 'done', cost: 0 }])
  changeSchedules(root, (all) => all.map((each) => ({ ...each, engine: 'claude' })))
  expect(await runNow()).toMatchObject([{ status: 'failed', summary: expect.stringContaining('needs a spending cap') }])
  await call(scheduleRoutes.add, { ...scan, maxCost: 0.000001 })
  expect(await runNow()).toMatchObject([{ status: 'failed', cost: 0 }])
  expect(model.calls).toEqual([])

  await call(scheduleRoutes.add, { ...scan, maxCost: 1 })
  const [paid] = await runNow()
  expect(paid.status).toBe('waiting')
  expect(paid.cost).toBeGreaterThan(0)
})

test('a scan that finds no network gets one more try, and then says that it is incomplete', async () => {
  const { call, root, site } = await following()
  await call(scheduleRoutes.add, { task: 'scan', corpus: 'ferry' })
  backdate(root)
  site.close()
  const [first] = (await call(scheduleRoutes.runDue, {})).ran
  expect(first).toMatchObject({ status: 'failed', summary: expect.stringContaining('could not be reached') })
  expect(Date.parse(first.retryAt ?? '')).toBeGreaterThan(Date.now())
  changeSchedules(root, (all) => all.map((each) => ({ ...each, last: { ...first, retryAt: LONG_AGO } })))
  const [second] = (await call(scheduleRoutes.runDue, {})).ran
  expect([second.status, second.retryAt]).toEqual(['incomplete', undefined])
})

test('the command line adds, lists and removes', async () => {
  const cwd = tempFolder({ 'corpus/ferry/rubric.md': '' })
  const added = await runCli(['schedule', 'add', 'scan', '--at', 'Mon 7pm', '--timezone', 'Asia/Tokyo'], { cwd })
  expect(added.stdout).toMatch(/^scan-ferry {2}Every Monday at 19:00 \(Asia\/Tokyo\)\n {2}Next: Mon .*19:00/)
  expect((await runCli(['schedule', 'list', '--json'], { cwd })).json().schedules).toMatchObject([{ id: 'scan-ferry' }])
  expect((await runCli(['schedule', 'remove', 'scan-ferry'], { cwd })).code).toBe(0)
  expect(JSON.parse(read(join(cwd, 'schedules.json')))).toEqual({ schedules: [] })
})
