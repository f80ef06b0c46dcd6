import { expect, test } from 'vitest'
import { surveyTexts } from '../../support/survey'

const stances = (texts: string[], question = '') => surveyTexts(texts, { question }).details.map(({ stance }) => stance)

test.each([
  ['I am writing to express my strong opposition to the change.', 'against'],
  ['We do not support this rule.', 'against'],
  ['The Chamber opposes the proposed cut.', 'against'],
  ['This proposal should not be adopted.', 'against'],
  ['I urge the board to withdraw this plan.', 'against'],
  ['This rule would undermine public trust.', 'against'],
  ['While I support the goal of saving money, I oppose this rule.', 'against'],
  ['I fully support this proposal.', 'for'],
  ['The Guild supports the creation of a register.', 'for'],
  ['Please adopt this rule.', 'for'],
  ['This proposal is long overdue.', 'for'],
  ['I support the proposal for the winter. I oppose the cut in summer.', 'mixed'],
  ['Adopting this rule would set a precedent.', 'unclear'],
  ['I support this rule. I am deeply concerned about what it allows.', 'unclear'],
  ['Nurses deserve our support.', 'unclear'],
  ['I am not opposed to ferries.', 'unclear'],
  ['Why should I support this rule?', 'unclear'],
  ['I support the proposed rule, Docket ID INV-2023-0013.', 'unclear'],
])('%s is %s', (text, stance) => {
  expect(stances([text])).toEqual([stance])
})

const DOCKET = [
  'I oppose this plan. Please keep the night ferry.',
  'I oppose this proposal, as nurses ride the night ferry.',
  'The night ferry must not be cut.',
  'I support this plan. The night ferry should be scrapped.',
  'I support this proposal.',
]
const AS_PROPOSED = ['against', 'against', 'against', 'for', 'for']
const REVERSED = ['for', 'for', 'for', 'against', 'against']

test.each([
  ['Should the night ferry be cut?', AS_PROPOSED],
  ['Should the board end the night ferry?', AS_PROPOSED],
  ['Should the night ferry be kept?', REVERSED],
  ['Should there be a night ferry?', REVERSED],
  ['Should the night ferry not be cut?', REVERSED],
])('with the question "%s", for means yes', (question, expected) => {
  expect(stances(DOCKET, question)).toEqual(expected)
})

test.each([
  ['Should the proposal be adopted?', 'against'],
  ['Do commenters support or oppose the plan?', 'against'],
  ['Should the proposed rule go ahead?', 'against'],
  ['Should the proposed rule be withdrawn?', 'for'],
  ['What do people say about cost?', 'against'],
  ['Should dogs travel free?', 'unclear'],
])('with the question "%s", an opponent of the plan is %s', (question, stance) => {
  expect(stances(DOCKET, question)[1]).toBe(stance)
})
