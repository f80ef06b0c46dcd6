type Cues = { heading: RegExp; sentence?: RegExp }

/** What a passage does in an argument. The first role whose cue a heading holds is its role, so the specific come first. */
const CUES = {
  skip: {
    heading:
      /^(?:references|bibliography|works cited|(?:table of )?contents|acknowledge?ments|credits?(?: where.*)?|copyright|footnotes|endnotes|attendees|thanks|sources)$/,
  },
  summary: {
    heading: /\b(?:summary|abstract|tl;?dr|bottom line|takeaways?|in (?:brief|short)|key points|conclusions?)\b/,
  },
  rollback: {
    heading: /\b(?:roll ?back|back-?out|fall ?back|contingenc\w+)\b/,
    sentence: /\b(?:roll(?:ed|ing)?[ -]?back|revert|fall ?back|back out)\b/i,
  },
  excluded: {
    heading: /\b(?:out of scope|non-goals?|not doing|left out|deferred|rejected|won['’]t do)\b/,
    sentence: /\b(?:out of scope|we (?:will not|won['’]t)|deferred|postponed|not planned|left out)\b/i,
  },
  question: {
    heading: /\b(?:open (?:questions?|issues?)|questions?$|unknowns?|limitations?|caveats?|further (?:work|research))/,
    sentence:
      /\b(?:we do not (?:yet )?know|we don['’]t know|(?:is|are|remains?) (?:still )?(?:unclear|unknown)|open question|not yet known|to be (?:decided|confirmed))\b/i,
  },
  cause: {
    heading: /\b(?:root causes?|causes?|contributing factors?|why it (?:happened|failed)|what went wrong)\b/,
    sentence: /\b(?:root cause|caused by|the cause|was due to|triggered by|failed because)\b/i,
  },
  lesson: {
    heading: /\b(?:lessons?|learn(?:ed|t|ings?)|retrospective|went well)\b/,
    sentence: /\b(?:we learn(?:ed|t)|the lesson|in hindsight|we should have)\b/i,
  },
  ask: {
    heading:
      /^(?:(?:the|our|key) )?(?:asks?|decisions?|requests?|approvals?|what we need)(?: (?:needed|required|sought|requested|(?:for|of|from) .*))?$/,
    sentence:
      /\b(?:(?:we|I) (?:\w+ly )?(?:ask|request|seek)|(?:is|are) asked to|please (?:approve|decide|confirm)|needs? (?:your|a|the board['’]s) (?:approval|decision))\b/i,
  },
  recommendation: {
    heading: /\b(?:recommend\w*|proposals?|proposed \w+$|solution|resolution)\b/,
    sentence:
      /\b(?:(?:we|I|staff) (?:\w+ly )?(?:recommend|propose|suggest|urge|advise)|\w+ (?:proposes|recommends|urges)|our recommendation|(?:we|the (?:board|council|committee|agency|company|team)) (?:should|must))\b/i,
  },
  next: {
    heading:
      /\b(?:next|what to do|actions?|follow[- ]?ups?|to-?dos?|priorit(?:y|ies)|future|looking (?:ahead|forward)|remediation|(?:the|our) plan)\b/,
    sentence:
      /\b(?:next step|we (?:will|plan to|intend to)|action:|todo|will \w+ .{3,60} by (?:the end|\d|[A-Z][a-z]+))/,
  },
  risk: {
    heading: /\b(?:risks?|blockers?|threats?|dependencies|mitigations?)\b/,
    sentence: /\b(?:risks?|blockers?|threatens?|could (?:fail|slip|delay))\b/i,
  },
  objection: {
    heading:
      /\b(?:objections?|faqs?|concerns?|pushback|counter-?arguments?|minority|critic(?:s|isms?)?|dissent|myths?|misconceptions?)\b/,
    sentence: /\b(?:objects?|objections?|critics|opponents|sceptics|skeptics|some (?:say|argue|worry))\b/i,
  },
  timeline: {
    heading: /\b(?:timeline|chronology|schedule|milestones?|roadmap|what happened|sequence of events|key dates)\b/,
  },
  criteria: {
    heading: /\b(?:criteria|readiness|checklist|go\W+no\W+go|requirements?)\b/,
    sentence: /\b(?:criteri(?:a|on)|must (?:pass|meet)|sign(?:ed)?-? ?off)\b/i,
  },
  measure: { heading: /\b(?:success|targets?|okrs?)\b/, sentence: /\b(?:target|success (?:means|is)|measured by)\b/i },
  option: {
    heading: /\b(?:options?|alternatives?|trade-?offs?|pros and cons|comparison)\b/,
    sentence: /\b(?:trade-?off|alternatives?|at the (?:cost|expense) of)\b/i,
  },
  method: {
    heading: /\b(?:method(?:s|ology)?|appendix|annex|attachment|how we \w+|data sources?|glossary|assumptions)\b/,
  },
  runbook: { heading: /\b(?:runbook|playbook|how to|getting started|steps)\b/ },
  impact: {
    heading: /\b(?:implications?|impacts?|what (?:this|it) means|consequences|so what)\b/,
    sentence: /\b(?:this means|which means|implies|you will (?:need|see|have)|teams? (?:will|must) )/i,
  },
  market: {
    heading: /\b(?:market|competit\w+|landscape|positioning)\b/,
    sentence: /\b(?:market|competitors?|rivals?)\b/i,
  },
  users: {
    heading: /\b(?:for whom|who (?:it is|it['’]s|is it) for|audience|personas?|customers|users|use cases)$/,
    sentence: /\b(?:(?:designed|built|meant|intended|is) for|aimed at)\b/i,
  },
  how: {
    heading: /\b(?:how it works|architecture|design|specification|implementation|features)\b/,
    sentence: /\bworks by\b/i,
  },
  benefit: {
    heading: /\b(?:benefits?|value|advantages?)\b/,
    sentence: /\b(?:saves?|lets (?:you|them|users)|benefits?)\b/i,
  },
  vision: {
    heading: /\b(?:vision|direction|mission|ambition|goals?|objectives?|north star)\b/,
    sentence: /\b(?:(?:our|the) (?:vision|goal|aim|mission|ambition)|we (?:aim|want) to)\b/i,
  },
  metric: { heading: /\b(?:metrics?|kpis?|results?|numbers|financials?|performance|revenue|costs?|budget)\b/ },
  problem: {
    heading: /\b(?:problems?|challenges?|complication|motivation|rationale|why(?: now)?$|the issue|pain points?)\b/,
    sentence: /^(?:But|However|Yet)\b|\b(?:problem|shortfall|deficit|barrier|burden|no longer|cannot)\b/,
  },
  context: {
    heading: /\b(?:background|context|introduction|overview|situation|history|today|status|purpose|where we are)\b/,
  },
} satisfies Record<string, Cues>

export type Role = keyof typeof CUES
const ROLES = Object.entries(CUES) as [Role, Cues][]

/** A long heading is a statement of its own, in which a cue word is only a word. */
const LABEL_WORDS = 5

export function roleOfHeading(heading: string): Role | null {
  const label = (heading.split(/:\s/)[0] ?? '')
    .toLowerCase()
    .replace(/[?.:]$/, '')
    .trim()
  if (label.split(/\s+/).length > LABEL_WORDS) return null
  return ROLES.find(([, { heading: cue }]) => cue.test(label))?.[0] ?? null
}

export function playsRole(sentence: string, role: Role): boolean {
  return (CUES[role] as Cues).sentence?.test(sentence) ?? false
}
