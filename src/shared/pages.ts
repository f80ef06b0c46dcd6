import type { ManifestItem } from './corpus'

export type Place = { attachment?: string; page?: number; ocr: boolean }

/** Where in the original files an offset in an item's text lies: in which attachment, and on which page of it. */
export function placeOf(item: Pick<ManifestItem, 'pages' | 'ocr' | 'attachments'>, offset: number): Place {
  const attachment = item.attachments?.find(({ start, end }) => start <= offset && offset < end)
  const page = ((attachment ?? item).pages?.findLastIndex((start) => start <= offset) ?? -1) + 1
  const ocr = attachment ? attachment.ocr : item.ocr && (item.pages !== undefined || !item.attachments)
  return { attachment: attachment?.name, page: page || undefined, ocr: ocr === true }
}

/** As in "letter.pdf, page 3, read by OCR". Empty where there is nothing to add to the item's name. */
export function describePlace({ attachment, page, ocr }: Place): string {
  return [attachment, page && `page ${page}`, ocr && 'read by OCR'].filter(Boolean).join(', ')
}
