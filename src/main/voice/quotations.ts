import type { Range } from '../../shared/span'

// A single mark is an apostrophe unless it opens at a word's start and closes at a word's end; after a digit, " is inches.
const QUOTATION =
  /“[^“”]*(?:”|$)|(?<![\p{L}\p{N}])"[^"]*(?:"|$)|«[^«»]*»|„[^„“”]*[“”]|「[^「」]*」|(?<![\p{L}\p{N}])['‘](?=\p{L})(?:[^'‘’]|['’](?=\p{L})){1,600}(?<=\S)['’](?![\p{L}\p{N}])/gu

/** What stands in quotation marks, with the marks. One that is left open runs to the end of the text. */
export function quotationsOf(text: string): Range[] {
  return [...text.matchAll(QUOTATION)].map(({ 0: quoted, index }) => ({ start: index, end: index + quoted.length }))
}

export function replaceQuotations(text: string, replace: (quotation: string) => string): string {
  return text.replace(QUOTATION, replace)
}
