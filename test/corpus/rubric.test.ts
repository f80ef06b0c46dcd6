import { expect, test } from 'vitest'
import { defaultRubric, parseRubric } from '../../src/main/corpus/files/rubric'
import { lineOf, weightIn, withSection, withWeight } from '../../src/shared/rubric-edits'

test.each([defaultRubric(), '# Mine\n\n## Favor\n- piers\n\n## What counts\n* **Figures**: Low', 'Only words.'])(
  'what the form writes is what scoring reads, and the rest of the text stays',
  (start) => {
    let text = withWeight(withWeight(start, 'figures', 'high'), 'proposals', 'ignore')
    for (const [name, typed] of [
      ['Question', 'Is $1 too much?'],
      ['Favour', 'night shifts, $& fares'],
      ['Discount', 'weather'],
    ]) {
      text = withSection(text, name, '')
      for (const letter of typed) text = withSection(text, name, lineOf(text, name) + letter)
      expect(lineOf(text, name)).toBe(typed)
    }
    expect(parseRubric(text)).toMatchObject({
      question: 'Is $1 too much?',
      favour: ['night shifts', '$& fares'],
      discount: ['weather'],
      weights: { figures: 2.5, sources: 1, proposals: 0 },
    })
    expect(weightIn(text, 'figures')).toBe('high')
    expect(text.split('\n')[0]).toBe(start.split('\n')[0])
    expect(text.match(/<!--|^\d\. /gm)).toEqual(start.match(/<!--|^\d\. /gm))
  },
)
