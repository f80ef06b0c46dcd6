import { describe, expect, it } from 'vitest'
import { paragraphOf } from '../../src/shared/facts'
import { debate } from './check-pair'
import { PARAPHRASES } from './paraphrases'

const material = (source: string, summary: string) => debate(source, summary).findings.filter((each) => each.material)

describe('the offline checkers', () => {
  it('find nothing in a summary that is its source', () => {
    for (const { source } of PARAPHRASES) expect(debate(source, source)).toMatchObject({ label: 'clean', findings: [] })
  })

  it('take no figure from a document’s number', () => {
    const [finding] = material('PORT-2026-0083. In March, 38 nurses said so.', 'In March, 83 nurses said so.')
    expect(finding.explanation).toBe('This says 83 where the source says 38.')
  })

  it.each([
    ['The pier cost $1,200,000 to rebuild.', 'The pier cost 1.2 million dollars to rebuild.'],
    ['The pier cost $1,234,000 to rebuild.', 'The pier cost $1.2 million to rebuild.'],
    ['The ferry carried 1,960 passengers in July.', 'The ferry carried about 2,000 passengers in July.'],
    ['The ferry carried twenty-five cars.', 'The ferry carried 25 cars.'],
    ['The rule took effect on 2025-03-04.', 'The rule took effect on 4 March 2025.'],
    ['The rule took effect on March 4th, 2025.', 'The rule took effect on 3/4/2025.'],
    ['Of the riders, 50 percent work nights.', 'Half of the riders work nights.'],
    ['Fares will rise by 10 to 15 percent.', 'Fares will rise by 10%-15%.'],
    ['The crossing takes 90 minutes in winter.', 'The crossing takes 1.5 hours in winter.'],
    ['The change in fares was -3% last year.', 'Fares fell 3% last year.'],
    ['Revenue rose in the third quarter.', 'Revenue rose in Q3.'],
    ['The Environmental Protection Agency fined the port.', 'The EPA fined the port.'],
    ['The city sued the port over the spill.', 'The port was sued by the city over the spill.'],
    ['The agency has no data on night riders.', 'The agency lacks data on night riders.'],
    ['Fares rose sharply after the merger.', 'Fares increased sharply after the merger.'],
    ['However, I believe that the ferry must not stop.', 'The comment argues that the ferry must not stop.'],
    ['We examine whether fares may fall.', 'The paper examines whether fares may fall.'],
    ['We cannot pay more. We never could.', 'It adds: “We cannot pay more.”'],
  ])('pass “%s” retold as “%s”', (source, summary) => expect(material(source, summary)).toEqual([]))

  it.each([
    ['figure', 'The ferry carried 4,100 passengers in July.', '4,100', '1,400'],
    ['figure', 'The margin on the route was -3% in winter.', '-3%', '3%'],
    ['figure', 'Dairy sales to the island tripled in five years.', 'tripled', 'doubled'],
    ['name', 'Smith founded the ferry company.', 'Smith', 'Jones'],
    ['figure', 'The new route is 12 miles long in summer.', 'miles', 'kilometres'],
    ['figure', 'The permit costs $300 per year for each boat.', 'year', 'month'],
    ['figure', 'The rule took effect on 4 March 2025 in the harbour.', '4 March', '14 March'],
    ['figure', 'The board met on Tuesday to set fares.', 'Tuesday', 'Thursday'],
    ['name', 'The audit was led by Imogen Vale last spring. Tom Reyl runs the port.', 'Imogen Vale', 'Tom Reyl'],
    ['negation', 'The county does not pay for night flights.', 'does not pay', 'does pay'],
    ['negation', 'The county does pay for night flights.', 'does pay', 'does not pay'],
    ['direction', 'Ridership on the night boat fell after the fare change.', 'fell', 'rose'],
    ['direction', 'The union has more than 200 members on the island.', 'more', 'fewer'],
    ['certainty', 'The new timetable may reduce delays at the pier.', 'may', 'will'],
    ['scope', 'We found that some nurses rely on the night boat.', 'some', 'all'],
  ])('agree on a wrong %s in “%s”, and mend it', (kind, source, right, wrong) => {
    const [sentence] = source.split(/(?<=\.) /)
    const result = debate(source, sentence.replace(right, wrong))
    expect(result.label).toBe('agreed-issue')
    expect(result.findings.map((each) => each.kind)).toContain(kind)
    expect(paragraphOf(result.corrected)).toBe(sentence)
    for (const { evidence } of result.findings)
      expect(source.slice(evidence?.start, evidence?.end)).toBe(evidence?.quote)
  })

  it.each([
    ['A', 'attribution', 'The city sued the port.', 'The port sued the city.'],
    ['A', 'unsupported', 'The ferry runs at night.', 'Wheat harvests collapsed across northern provinces.'],
    [
      'A',
      'unsupported',
      'She called the night boat a lifeline for island nurses.',
      'She called it “a lifeline for the night nurses”.',
    ],
    [
      'B',
      'condition',
      'If the grant is renewed, the library will lend laptops to residents.',
      'The library will lend laptops to residents.',
    ],
    ['B', 'attribution', 'Critics say the night boat wastes public money.', 'The night boat wastes public money.'],
    ['B', 'certainty', 'The policy is associated with lower rents.', 'The policy caused lower rents.'],
    ['B', 'certainty', 'Open bidding saves up to $2 million a year.', 'Open bidding saves $2 million a year.'],
  ])('leave it disputed when only %s finds a fault of %s', (checker, kind, source, summary) => {
    expect(debate(source, summary).label).toBe('disputed')
    expect(material(source, summary)).toContainEqual(expect.objectContaining({ checker, kind }))
  })

  it('put back two figures that have changed places', () => {
    const source = 'Tickets cost $4 for children and $9 for adults.'
    expect(paragraphOf(debate(source, 'Tickets cost $9 for children and $4 for adults.').proposed)).toBe(source)
    expect(material(source, 'Tickets cost $9 for adults and $4 for children.')).toEqual([])
  })

  it('restore a hedge and leave the writer’s other words', () => {
    const { corrected } = debate(
      'Ending them may not reduce emissions.',
      'Ending the sailings will not reduce emissions.',
    )
    expect(paragraphOf(corrected)).toBe('Ending the sailings may not reduce emissions.')
  })

  it('turn a verb back in the form that the claim needs', () => {
    const { proposed } = debate(
      'We nurses strongly oppose the new timetable.',
      'One nurse strongly supports the new timetable.',
    )
    expect(paragraphOf(proposed)).toBe('One nurse strongly opposes the new timetable.')
  })

  it('know an author who never names herself, and no other', () => {
    const [source, byline] = ['The night boat carries the nurses home.', { author: 'Ada Quill' }]
    expect(debate(source, 'Ada Quill argues that the night boat carries the nurses home.', byline).label).toBe('clean')
    expect(debate(source, 'Ben Orr argues that the night boat carries the nurses home.', byline).label).not.toBe(
      'clean',
    )
  })

  it('catch nine in ten faults planted in paraphrases, and hold at most a fifth of the sound ones', () => {
    const isHeld = (source: string, summary: string) => debate(source, summary).label !== 'clean'
    const missed = PARAPHRASES.flatMap(({ source, planted }) =>
      planted.filter(({ summary }) => !isHeld(source, summary)),
    )
    expect(missed.length).toBeLessThanOrEqual(0.1 * 4 * PARAPHRASES.length)
    expect(PARAPHRASES.filter(({ source, summary }) => isHeld(source, summary)).length).toBeLessThanOrEqual(
      PARAPHRASES.length / 5,
    )
  })
})
