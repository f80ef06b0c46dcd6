/** Words as a reader counts them: "$1,200" is one, and so is "drive-by". Scripts without spaces count by twos. */
export function wordCount(text: string): number {
  return (
    text.match(
      /[\p{sc=Han}\p{sc=Hiragana}\p{sc=Katakana}]{1,2}|[\p{L}\p{N}][^\s\p{sc=Han}\p{sc=Hiragana}\p{sc=Katakana}]*/gu,
    )?.length ?? 0
  )
}
