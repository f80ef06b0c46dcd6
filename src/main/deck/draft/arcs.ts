import type { DeckType } from '../../../shared/deck-types'
import type { Role } from './material/roles'

/** A step of a deck's argument. `need` names what a deck of this type cannot do without: lacking, it is shown as a gap. */
export type Beat = { roles: (Role | null)[]; need?: string }
export type Phase = 'situation' | 'complication' | 'resolution'
export type Arc = Record<Phase, Beat[]>

const has = (...roles: (Role | null)[]): Beat => ({ roles })
const needs = (need: string, ...roles: (Role | null)[]): Beat => ({ roles, need })
/** Takes the topics that have no role, and those whose role the arc has no place for. */
const BODY = has(null)
const ASK = needs('The decision asked of the audience', 'ask', 'recommendation')

export const ARCS: Record<DeckType, Arc> = {
  'Exec Review': {
    situation: [has('context')],
    complication: [has('problem'), BODY, has('metric'), has('objection'), has('risk')],
    resolution: [has('option'), has('recommendation'), has('timeline'), has('question'), has('next'), ASK],
  },
  'Board Update': {
    situation: [has('context', 'vision'), needs('The market context', 'market')],
    complication: [has('problem'), needs('The key metrics', 'metric'), BODY, has('objection'), has('risk')],
    resolution: [has('option'), has('recommendation'), has('question'), has('timeline', 'next'), ASK],
  },
  'Business Review': {
    situation: [has('context', 'vision', 'measure'), needs('The period’s results', 'metric')],
    complication: [BODY, has('problem', 'cause', 'risk'), needs('The lessons learned', 'lesson')],
    resolution: [has('question'), needs('The next priorities', 'next', 'recommendation', 'timeline'), has('ask')],
  },
  'Product Explainer': {
    situation: [needs('What the product is', 'context', 'vision'), needs('Who it is for', 'users')],
    complication: [has('problem')],
    resolution: [
      has('recommendation'),
      needs('How it works', 'how', null),
      has('benefit', 'metric'),
      has('objection', 'question'),
      needs('What comes next', 'next', 'timeline'),
    ],
  },
  'Research Readout': {
    situation: [has('context', 'problem'), has('method')],
    complication: [needs('The findings', null, 'metric'), has('objection')],
    resolution: [
      needs('The implications', 'impact', 'recommendation', 'option'),
      needs('The open questions', 'question'),
      has('next', 'ask'),
    ],
  },
  'Strategy / Vision': {
    situation: [has('context', 'market')],
    complication: [has('problem', 'risk')],
    resolution: [
      needs('The direction', 'vision', 'recommendation'),
      needs('The pillars of the strategy', null),
      has('option', 'excluded'),
      needs('The measures of success', 'measure', 'metric'),
      has('timeline', 'next', 'question', 'ask'),
    ],
  },
  'Roadmap Review': {
    situation: [has('context', 'vision', 'metric')],
    complication: [needs('The reason for this work', 'problem', 'benefit')],
    resolution: [
      needs('The plan of what comes when', 'timeline', 'next'),
      BODY,
      needs('The trade-offs', 'option'),
      needs('What is left out', 'excluded'),
      has('risk', 'question'),
      has('recommendation', 'ask'),
    ],
  },
  'Launch Readiness': {
    situation: [has('context'), needs('The launch criteria', 'criteria'), has('metric')],
    complication: [BODY, needs('The open risks', 'risk'), has('problem', 'question')],
    resolution: [
      needs('The timeline', 'timeline'),
      needs('The rollback plan', 'rollback'),
      has('next'),
      has('recommendation', 'ask'),
    ],
  },
  'GTM Enablement': {
    situation: [has('context', 'users'), needs('The positioning', 'market')],
    complication: [has('problem')],
    resolution: [
      needs('The benefits', 'benefit'),
      BODY,
      needs('The answers to objections', 'objection'),
      needs('The runbook', 'runbook', 'next'),
      has('timeline', 'ask'),
    ],
  },
  'Post-Mortem': {
    situation: [has('context', 'impact', 'metric'), needs('The sequence of events', 'timeline')],
    complication: [has('problem'), needs('The root causes', 'cause'), BODY],
    resolution: [
      has('lesson'),
      has('question'),
      needs('The actions and their owners', 'next', 'recommendation'),
      has('ask'),
    ],
  },
}

/** For a deck of no stated type. It calls for nothing, so it has no gaps. */
export const PLAIN_ARC: Arc = {
  situation: [has('context')],
  complication: [has('problem'), BODY, has('objection', 'risk')],
  resolution: [has('option', 'recommendation'), has('question'), has('next', 'ask')],
}
