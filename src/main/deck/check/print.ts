import { execFile } from 'node:child_process'
import { copyFileSync, existsSync, mkdtempSync, readFileSync, rmSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { delimiter, extname, join } from 'node:path'
import { pathToFileURL } from 'node:url'
import { promisify } from 'node:util'
import { ProblemError } from '../../../shared/problem'

const SECONDS = 180

type Printer = {
  name: string
  commands: string[]
  places: string[]
  options(file: string, folder: string, pages?: number[]): string[]
}

const PRINTERS: Record<'pptx' | 'html', Printer> = {
  pptx: {
    name: 'LibreOffice',
    commands: ['soffice', 'libreoffice'],
    places: [
      '/Applications/LibreOffice.app/Contents/MacOS/soffice',
      'C:\\Program Files\\LibreOffice\\program\\soffice.exe',
    ],
    options(file, folder, pages) {
      const copy = join(folder, `deck${extname(file)}`)
      copyFileSync(file, copy)
      // Hidden slides too, so that page numbers are slide numbers.
      const filter = `pdf:impress_pdf_Export:${JSON.stringify({ ExportHiddenSlides: { type: 'boolean', value: 'true' }, PageRange: pages && { type: 'string', value: pages.join(',') } })}`
      return [
        `-env:UserInstallation=${pathToFileURL(join(folder, 'profile'))}`,
        '--headless',
        '--convert-to',
        filter,
        '--outdir',
        folder,
        copy,
      ]
    },
  },
  html: {
    name: 'Chrome, Chromium or Edge',
    commands: ['chromium', 'chromium-browser', 'google-chrome'],
    places: [
      '/Applications/Google Chrome.app/Contents/MacOS/Google Chrome',
      'C:\\Program Files\\Google\\Chrome\\Application\\chrome.exe',
      'C:\\Program Files (x86)\\Microsoft\\Edge\\Application\\msedge.exe',
    ],
    options: (file, folder) => [
      '--headless',
      '--disable-gpu',
      '--disable-background-networking',
      // The page gets nothing from the network. As root, Chromium starts only without its sandbox.
      '--host-resolver-rules=MAP * ~NOTFOUND',
      '--no-proxy-server',
      ...(process.getuid?.() === 0 ? ['--no-sandbox'] : []),
      `--user-data-dir=${join(folder, 'profile')}`,
      '--no-pdf-header-footer',
      `--print-to-pdf=${join(folder, 'deck.pdf')}`,
      pathToFileURL(file).href,
    ],
  },
}

/** A built deck as a PDF, by a program that the user has installed. */
export async function printToPdf(
  file: string,
  format: keyof typeof PRINTERS,
  signal: AbortSignal,
  pages?: number[],
): Promise<Buffer> {
  const { name, commands, places, options } = PRINTERS[format]
  const fail = (code: string, cause: string): ProblemError =>
    new ProblemError({ code, file, cause, next: 'Check the deck’s source, or a PDF of it.' })
  const onPath = (process.env.PATH ?? '')
    .split(delimiter)
    .flatMap((folder) => commands.map((command) => join(folder, command)))
  const program = [...onPath, ...places].find((path) => existsSync(path))
  if (!program) throw fail('usage.no-renderer', `Pictures of this file need ${name}, which is not installed.`)
  const folder = mkdtempSync(join(tmpdir(), 'winnow-print-'))
  try {
    await promisify(execFile)(program, options(file, folder, pages), { signal, timeout: SECONDS * 1000 })
    return readFileSync(join(folder, 'deck.pdf'))
  } catch (error) {
    throw signal.aborted ? error : fail('deck.render', `${name} could not draw this file.`)
  } finally {
    rmSync(folder, { recursive: true, force: true, maxRetries: 3 })
  }
}
