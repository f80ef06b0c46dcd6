import { expect, test } from 'vitest'
import { changedBy } from '../../src/main/voice/verify'

const isOrdinary = (word: string) => /^(?:Utilise|Use)$/.test(word)

test.each([
  ['Fares rose 12% in 2024.', 'Fares rose 21% in 2024.', 'number'],
  ['Fares rose 12%.', 'Fares rose sharply.', 'number'],
  ['Fares rose 12%.', 'Fares rose 12 percentage points.', 'number'],
  ['It fell from 9 to 4.', 'It fell from 4 to 9.', 'number'],
  ['It costs $4 million.', 'It costs $4 billion.', 'number'],
  ['It costs $4.', 'It costs £4.', 'number'],
  ['It moved by -3.', 'It moved by 3.', 'number'],
  ['It takes 5 days.', 'It takes 5 weeks.', 'number'],
  ['It takes five days.', 'It takes five weeks.', 'number'],
  ['We need at least 40 crew.', 'We need 40 crew.', 'number'],
  ['We lost half of the riders.', 'We lost a third of the riders.', 'number'],
  ['We lost one boat.', 'We lost two boats.', 'number'],
  ['We asked Dr Lee.', 'We asked Dr Li.', 'name'],
  ['Okafor signed it.', 'The director signed it.', 'name'],
  ['We think Lee paid Okafor.', 'We think Okafor paid Lee.', 'name'],
  ['The agency signed it.', 'The EPA signed it.', 'name'],
  ['We sold the iPhone.', 'We sold the IPhone.', 'name'],
  ['We are not able to confirm this.', 'We can confirm this.', 'negation'],
  ['We are unable to confirm this.', 'We are able to confirm this.', 'negation'],
  ['It is late.', 'It isn’t late.', 'negation'],
  ['It never runs.', 'It rarely runs.', 'negation'],
  ['We do not back the cut, but we back the trial.', 'We back the cut, but we do not back the trial.', 'negation'],
  ['The ramp is unsafe.', 'The ramp is safe.', 'negation'],
  ['The crew failed to report it.', 'The crew reported it.', 'negation'],
  ['She said “we utilise it”.', 'She said “we use it”.', 'quotation'],
  ["She said 'it's a robust plan' today.", "She said 'it's a strong plan' today.", 'quotation'],
  ['She said "stop".', 'She said stop.', 'quotation'],
  ['See [the plan](a.md).', 'See [the plan](b.md).', 'link, code or emphasis'],
  ['It ran.[^1]', 'It ran.', 'link, code or emphasis'],
  ['It ran.', 'It ran <script>x</script>.', 'link, code or emphasis'],
])('%s → %s changes a %s', (before, after, changed) => expect(changedBy(before, after, isOrdinary)).toBe(changed))

test.each([
  ['We are not able to confirm this.', 'We cannot confirm this.'],
  ['We do not utilise it.', 'We don’t use it.'],
  ['Moreover, fares rose 12% under Lee.', 'Fares rose 12% under Lee.'],
  ['Furthermore, Lee agreed.', 'Lee agreed.'],
  ['Utilise the ramp.', 'Use the ramp.'],
  ['It was late, and it cost approximately $40.', 'It was late. It cost about $40.'],
  ['The riders’ union truly said “no more”.', 'The riders’ union said “no more”.'],
])('%s → %s is safe', (before, after) => expect(changedBy(before, after, isOrdinary)).toBeNull())
