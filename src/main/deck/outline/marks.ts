const HEADING = /^##[ \t]+(?:Slide|スライド)[ \t\u3000]*[\d０-９]/im
const FIELD = /^[ \t]*(?:[-*+・][ \t]*)?(?:\*\*)?(?:Layout|Title|レイアウト|タイトル)(?:\*\*)?[ \t]*[:：]/im

export const hasSlideHeadings = (text: string): boolean => HEADING.test(text)

/** A narrative may head its slides the same way, but it gives them no layout or title field. */
export const isSurelyOutline = (text: string): boolean => HEADING.test(text) && FIELD.test(text)
