import type { FormatCallback, HtmlToTextOptions } from 'html-to-text'
import { tidy } from './reader'

const cell: FormatCallback = (element, walk, builder) => {
  // Word puts a paragraph in every cell, which would otherwise break each row into lines.
  const tags = element.children.filter(({ type }) => type === 'tag')
  walk(
    tags.length === 1 && tags[0]?.name === 'p'
      ? element.children.flatMap((child) => (child === tags[0] ? child.children : [child]))
      : element.children,
    builder,
  )
  builder.addLiteral('\t')
}

const formatted = (format: string, selectors: string, options = {}): NonNullable<HtmlToTextOptions['selectors']> =>
  selectors.split(' ').map((selector) => ({ selector, format, options }))

const OPTIONS: HtmlToTextOptions = {
  wordwrap: false,
  // By default, long input is cut off without a word.
  limits: { maxInputLength: Number.POSITIVE_INFINITY },
  formatters: { cell },
  selectors: [
    ...formatted('skip', 'head title img nav svg button select noscript template [hidden] [role=navigation]'),
    ...formatted('heading', 'h1 h2 h3 h4 h5 h6', { uppercase: false }),
    ...formatted('inline', 'a'),
    ...formatted('block', 'table blockquote hr', { leadingLineBreaks: 2, trailingLineBreaks: 2 }),
    ...formatted('block', 'tr dt dd', { leadingLineBreaks: 1, trailingLineBreaks: 1 }),
    ...formatted('cell', 'td th'),
    ...formatted('unorderedList', 'ul', { itemPrefix: '- ' }),
  ],
}

let convert: ((html: string) => string) | undefined

/** What a reader of the page would see, less its menus. */
export async function htmlText(html: string): Promise<string> {
  convert ??= (await import('html-to-text')).compile(OPTIONS)
  return tidy(convert(html))
}
