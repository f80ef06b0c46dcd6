import { expect, it } from 'vitest'
import { asWritten, claimsOf } from '../../src/main/facts/draft/claims'
import { seededRandom } from '../../src/main/text/random'

it('takes claims from the prose alone, with what each cites', () => {
  const draft = `---\ntitle: The fare is 9\n---\n# Night boat\n\n## Fares rose 40% last year\n\nWhy does it matter? 🙂 **Fares rose** by 4%. (\`a.txt\`, \`b.pdf\`) Ada says: “We left. It was late.”[^1]\n\n> Quoted words are not mine.\n\n| a | b |\n|---|---|\n| The fare is 3 | 4 |\n\n\`\`\`\nThe fare is 5.\n\`\`\`\n\n- Run \`make all\` twice (\`c.md\`).\n\n[^1]: Ada Quill, \`d.txt\`.\n`
  expect(claimsOf(draft).map(({ text, cites }) => [text, cites])).toEqual([
    ['Fares rose 40% last year', []],
    ['🙂 Fares rose by 4%.', ['a.txt', 'b.pdf']],
    ['Ada says: “We left. It was late.”', ['d.txt']],
    ['Run make all twice.', ['c.md']],
  ])
})

it('corrects a word and leaves the markup around it, wherever that stands', () => {
  const random = seededRandom(3)
  const WRAPS = ['$&', '$&', '**$&**', '_$&_', '[$&](https://example.org/a)']
  const wrap = (word: string) => word.replace(/.+/, WRAPS[Math.floor(random() * WRAPS.length)])
  for (let made = 0; made < 150; made++) {
    const sentence = `${'Boats carried 40 night nurses home'
      .split(' ')
      .map(wrap)
      .join(random() < 0.2 ? '\r\n' : ' ')}.${random() < 0.5 ? ' (`a.txt`)' : ''}`
    const draft = `It was late. ${sentence} Then it stopped.`
    const claim = claimsOf(draft)[1]
    expect(draft.slice(claim.start, claim.end)).toBe(sentence)
    expect(asWritten(claim, claim.text.replace('40', '14'))).toBe(sentence.replace('40', '14'))
  }
})

it('keeps a source’s words as text in a correction', () => {
  const [claim] = claimsOf('The fare is high. (`a.txt`)')
  expect(asWritten(claim, 'It says: <b>[see](x)</b> *now*.')).toBe(
    'It says: \\<b\\>\\[see\\](x)\\</b\\> \\*now\\*. (`a.txt`)',
  )
})
