import { execFileSync } from 'node:child_process'
import { appendFileSync, readFileSync } from 'node:fs'
import { join } from 'node:path'
import { pathToFileURL } from 'node:url'
import { strFromU8, unzipSync } from 'fflate'
import { expect, test } from 'vitest'
import { exportDocx } from '../../src/main/export/docx'
import { runCli } from '../support/cli'
import { tempFolder } from '../support/fixtures'
import { needs } from '../support/tools'
import { read } from '../support/workspace'

async function exported(markdown: string) {
  const root = tempFolder({ 'a.md': markdown })
  const { file, warnings } = await exportDocx({ root, file: join(root, 'a.md') })
  const parts = unzipSync(readFileSync(file))
  return { root, file, warnings, part: (name: string) => strFromU8(parts[name]) }
}

test('users’ text stays text, and only web links are links', async () => {
  const { part, warnings } = await exported(
    '---\ntitle: R&D <plan>\nauthor: Ana\n---\n\nCURRENT\n\nA\u0001 <script>x</script> & [run](file:///bin/sh) [web](https://example.org/?a=1&b=2) CO<sub>2</sub><!-- private -->\n\n![Chart](../../secret.png)\n\n| a |\n| - |\n| one | spare |\n\n[^lost]: Unused.\n',
  )
  const body = part('word/document.xml')
  for (const text of ['R&amp;D &lt;plan&gt;', '>CURRENT<', '&lt;script&gt;', 'subscript', '[Picture: Chart]', 'spare'])
    expect(body).toContain(text)
  for (const text of ['\u0001', 'private', 'author']) expect(body).not.toContain(text)
  expect(part('word/_rels/document.xml.rels').match(/Target="[^"]+" TargetMode/g)).toEqual([
    'Target="https://example.org/?a=1&amp;b=2" TargetMode',
  ])
  expect(part('docProps/core.xml')).toContain('>Ana<')
  expect(warnings.map(({ code }) => code)).toEqual(['output.picture', 'output.footnote'])
})

test('the lines of a heading block stay apart, and wrapped lines are joined', async () => {
  const { part } = await exported(
    '**To:** The board\n**From:** Ana\n\nPier Road\nTeal Island\n\nThis paragraph was wrapped by an editor, just before the name of\nTeal Island, and\nagain.\n',
  )
  const text = part('word/document.xml')
    .replace(/<w:br\/>|<\/w:p>/g, '|')
    .replace(/<[^>]+>/g, '')
  expect(text).toContain('To: The board|From: Ana|Pier Road|Teal Island|This paragraph')
  expect(text).toContain('name of Teal Island, and again.')
})

test('LibreOffice reads real headings, lists that count from their own start, a header row and footnotes', async (context) => {
  const soffice = needs(context, 'LibreOffice')
  const { root, file } = await exported(
    '# Plan\n\nOne.[^a] Two.[^b] Again.[^a]\n\n1. First\n2. Second\n\nBetween.\n\n1. Anew\n\nBetween.\n\n7. Seventh\n\n| Boat | Crew |\n|---|---|\n| 夜の船 | 4 |\n\n[^b]: See [it](https://example.org).\n[^a]: The log.\n',
  )
  const profile = `-env:UserInstallation=${pathToFileURL(join(root, 'profile'))}`
  for (const format of ['fodt', 'txt:Text (encoded):UTF8'])
    execFileSync(soffice, [profile, '--headless', '--convert-to', format, '--outdir', root, file], { stdio: 'ignore' })
  const odt = read(root, 'a.fodt')
  expect(odt).toMatch(/<text:h [^>]*outline-level="1">Plan/)
  expect(odt).toContain('<table:table-header-rows>')
  const notes = odt.match(/<text:note-body>.*?<\/text:note-body>/gs)?.map((note) => note.replace(/<[^>]+>/g, '').trim())
  expect(notes).toEqual(['The log.', 'See it.', 'The log.'])
  expect(read(root, 'a.txt')).toMatch(/1\. First\s+2\. Second.*1\. Anew.*7\. Seventh.*夜の船/s)
}, 120_000)

test('winnow export writes a draft as memo.docx, and never over one that was edited', async () => {
  const root = tempFolder({ 'memos/ferry/drafts/v2-voiced.md': '# Ferry\n' })
  const run = (...args: string[]) => runCli(['export', ...args, '--json'], { cwd: root })
  const [draft, memo] = ['memos/ferry/drafts/v2-voiced.md', join(root, 'memos/ferry/memo.docx')]
  expect((await run(draft)).json()).toEqual({ file: memo, warnings: [] })
  appendFileSync(memo, 'edited')
  expect((await run(draft)).json()).toMatchObject({
    file: join(root, 'memos/ferry/memo.new.docx'),
    warnings: [{ code: 'output.edited' }],
  })
  expect(read(memo)).toMatch(/edited$/)
  for (const args of [['absent.md'], [draft, '--out', draft]]) expect((await run(...args)).code).toBe(2)
})
