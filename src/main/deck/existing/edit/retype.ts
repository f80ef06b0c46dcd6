import { diffArrays } from 'diff'
import { child, children, type Maybe, type XmlNode } from '../../ooxml/xml'
import { discard, sibling } from './parts'

// New words for a text body. What is unchanged keeps its formatting and links, and what is new takes those of its place.

/** A word, a sign or a line's end. One with no `run` ends its paragraph. */
type Token = { text: string; paragraph: XmlNode; run?: XmlNode; isNew?: boolean }

const MOST_CHANGES = 2000
const wordsOf = (text: string): string[] => text.match(/[\p{sc=Latin}\p{sc=Cyrillic}\p{sc=Greek}\p{M}\d]+|./gsu) ?? []

function tokensOf(body: Maybe): Token[] {
  return children(body, 'p').flatMap((paragraph) => [
    ...children(paragraph, 'r', 'br', 'fld').flatMap((run) =>
      wordsOf(run.localName === 'br' ? '\n' : (child(run, 't')?.textContent ?? '')).map((text) => ({
        text,
        paragraph,
        run,
      })),
    ),
    { text: '\n', paragraph },
  ])
}

export const typedText = (body: Maybe): string =>
  tokensOf(body)
    .map(({ text }) => text)
    .join('')
    .slice(0, -1)

/** Each word of `text` as one of the old tokens, or a new one modelled on what it replaces or follows. */
function aligned(old: Token[], text: string): Token[] {
  // A word that is formatted in parts is several tokens, so the new text is cut at the same places where it can be.
  const whole = wordsOf(old.map((token) => token.text).join(''))
  let next = 0
  const groups = whole.map((word) => {
    const group: Token[] = []
    for (let length = 0; length < word.length && next < old.length; length += group.at(-1)?.text.length ?? 1)
      group.push(old[next++] as Token)
    return group
  })
  const wanted = wordsOf(`${text}\n`)
  const changes = diffArrays(whole, wanted, { maxEditLength: MOST_CHANGES }) ?? [
    { value: whole, removed: true, added: false },
    { value: wanted, removed: false, added: true },
  ]
  const result: Token[] = []
  let [at, replaced] = [0, undefined as Token | undefined]
  for (const { value, added, removed } of changes) {
    if (!added) {
      const taken = groups.slice(at, at + value.length).flat()
      at += value.length
      replaced = removed ? taken[0] : undefined
      if (!removed) for (const token of taken) result.push(token)
      continue
    }
    const [before, after] = [result.at(-1), groups[at]?.[0]]
    const startsParagraph = !before?.run && after && value.at(-1) !== '\n'
    const model = (replaced ?? (startsParagraph ? after : before) ?? after) as Token
    const run = model.run ?? children(model.paragraph, 'r').at(-1) ?? sibling(model.paragraph, 'r')
    for (const word of value)
      result.push({ text: word, paragraph: model.paragraph, run: word === '\n' ? undefined : run, isNew: true })
  }
  const last = result.at(-1) as Token
  return result.with(-1, { ...last, run: undefined })
}

function runOf({ paragraph, run, isNew }: Token, text: string): XmlNode {
  if (run?.localName === 'br' && !isNew) return run.cloneNode(true) as XmlNode
  const isField = run?.localName === 'fld' && child(run, 't')?.textContent === text
  if (isField) return run.cloneNode(true) as XmlNode
  const [made, words] = [sibling(paragraph, 'r'), sibling(paragraph, 't')]
  const model = child(run, 'rPr') ?? (children(paragraph, 'r').length > 0 ? undefined : child(paragraph, 'endParaRPr'))
  if (model) {
    const properties = made.appendChild(
      sibling(
        paragraph,
        'rPr',
        Object.fromEntries(
          [...model.attributes].filter(({ name }) => !/:|^err$/.test(name)).map(({ name, value }) => [name, value]),
        ),
      ),
    )
    for (const each of children(model)) properties.appendChild(each.cloneNode(true))
  }
  words.textContent = text
  made.appendChild(words)
  return made
}

export function retype(body: XmlNode, typed: string): void {
  const text = typed
    .replace(/\r\n?|[\v\u2028\u2029]/g, '\n')
    .replace(/[^\P{Cc}\n\t]|[\ufffe\uffff]/gu, '')
    .toWellFormed()
  const old = children(body, 'p')
  let line: Token[] = []
  for (const token of aligned(tokensOf(body), text)) {
    const last = line.at(-1)
    if (token.run && last?.run === token.run && (token.run.localName !== 'br' || (last.isNew && token.isNew)))
      last.text += token.text
    else if (token.run) line.push({ ...token })
    else {
      // As in PowerPoint, two paragraphs that are joined take the form of the first.
      const model = line.find(({ isNew }) => !isNew)?.paragraph ?? token.paragraph
      const nodes = [
        child(model, 'pPr')?.cloneNode(true),
        ...line.map((each) => runOf(each, each.text)),
        child(model, 'endParaRPr')?.cloneNode(true),
      ]
      const paragraph = body.insertBefore(sibling(model, 'p'), old[0] ?? null)
      for (const node of nodes) if (node) paragraph.appendChild(node)
      line = []
    }
  }
  old.forEach(discard)
}
