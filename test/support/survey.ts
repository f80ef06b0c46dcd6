import { parseRubric } from '../../src/main/corpus/files/rubric'
import { survey } from '../../src/main/corpus/survey/survey'

/** The product's survey of some texts, in this process. Their ids are as on a docket unless `docket` is false. */
export function surveyTexts(texts: string[], { question = '', rubric = '', docket = true } = {}) {
  const items = texts.map((text, at) => {
    const id = docket ? `INV-2026-0001-${String(at).padStart(4, '0')}` : String(at)
    return { filename: `${id}.txt`, id, size: text.length, sha256: '', origin: { source: 'test' } }
  })
  const textOf = new Map(items.map((item, at) => [item.id, texts[at]]))
  return survey(items, ({ id }) => textOf.get(id) ?? '', parseRubric(`## Question\n\n${question}\n\n${rubric}`))
}
