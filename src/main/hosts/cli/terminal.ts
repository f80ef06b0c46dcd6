import { createInterface } from 'node:readline/promises'
import { describeProblem, type Problem } from '../../../shared/problem'
import { counted } from '../../../shared/wording'

const LISTED = 20

/** Users' text may hold escape codes that would take over the terminal. */
export function printable(text: string): string {
  return text.replace(/[^\P{Cc}\n\t]/gu, '')
}

export function say(text: string): void {
  process.stderr.write(`${process.stderr.isTTY ? '\r\x1b[K' : ''}${printable(text)}\n`)
}

/** One line that rewrites itself, and only on a terminal. */
export function showProgress(text: string): void {
  if (process.stderr.isTTY)
    process.stderr.write(`\r\x1b[K${printable(text).slice(0, (process.stderr.columns || 80) - 1)}`)
}

export function listProblems(kind: string, problems: Problem[]): void {
  for (const problem of problems.slice(0, LISTED)) say(`${kind}: ${describeProblem(problem)}`)
  if (problems.length > LISTED)
    say(`… and ${counted(problems.length - LISTED, 'more', 'more')}. --json lists them all.`)
}

export function reportProblem(problem: Problem, json: boolean): void {
  say(`Error: ${describeProblem(problem)}`)
  if (json) process.stdout.write(`${JSON.stringify({ error: problem }, null, 2)}\n`)
}

export function exitCodeOf({ code }: Problem): number {
  return code === 'run.cancelled' ? 130 : /^(?:input|source|usage)\./.test(code) ? 2 : 1
}

export function canAsk(): boolean {
  return Boolean(process.stdin.isTTY && process.stderr.isTTY)
}

export async function confirm(question: string, signal: AbortSignal): Promise<boolean> {
  const prompt = createInterface({ input: process.stdin, output: process.stderr })
  prompt.on('SIGINT', () => process.emit('SIGINT'))
  try {
    return /^y/i.test((await prompt.question(`${question} [y/N] `, { signal })).trim())
  } finally {
    prompt.close()
  }
}
