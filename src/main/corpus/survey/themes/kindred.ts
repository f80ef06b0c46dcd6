import { stemOf } from '../../../text/words'

/**
 * Everyday words that people use for one idea, a line each. A stemmer cannot tell that "afford" and "expensive"
 * make the same point, and a few hundred short answers are too few to learn it from.
 */
const KINDRED = `
cost costly expensive expense afford affordable unaffordable cheap cheaper price pricey
money fund funding budget spend spending taxpayer dollar financial financially
tax taxation revenue
economy economic economical economically prosperity gdp
job employment unemployment unemployed career hire
wage salary income earn earnings paycheck
poor poverty disadvantaged underprivileged needy
rich wealth wealthy
business commerce entrepreneur
free freedom liberty freely
choice choose chose chosen decide decision autonomy
force compel coerce coercion impose pressure
speech expression protest
constitution constitutional unconstitutional amendment
court judge judicial lawsuit litigation
safe safety safer safely unsafe secure security
danger dangerous risk risky hazard hazardous
harm harmful hurt damage injure injury detrimental
protect protection defend defence defense safeguard
deter deterrent deterrence discourage dissuade
crime criminal offender felony
violence violent assault
kill murder homicide
die death dying dead deadly fatal mortality
pain painful suffer suffering agony
disease illness ill sick sickness infection virus epidemic outbreak std
health healthy healthier healthcare
medical medicine cure treatment therapy
doctor physician clinician
mental psychological emotional emotionally mentally stress anxiety depression trauma
science scientific scientist research researcher
progress advance advancement breakthrough innovation innovative
education educate educational school schooling learn
college university
skill train training
child children kid childhood
parent parental mother father
woman women female girl
elderly senior retiree retirement
disability disabled wheelchair
religion religious god faith church belief bible
moral morality immoral morally ethical ethics unethical ethically
cruel cruelty inhumane barbaric
fair fairness unfair unfairly unjust injustice
equal equality inequality unequal equity
discriminate discrimination discriminatory racism racist prejudice
race racial ethnic ethnicity minority
diverse diversity multicultural
immigrant immigration migrant migration refugee
abuse exploit exploitation mistreat
corrupt corruption bribe bribery cronyism nepotism patronage
fraud fraudulent scam cheat
bias biased unbiased impartial impartiality neutral neutrality nonpartisan
loyal loyalty loyalist allegiance fealty
democracy democratic undemocratic
dictator dictatorship authoritarian authoritarianism tyranny autocracy autocratic fascist fascism
represent representation representative
inform informed uninformed ignorant ignorance
truth true honest honesty false lie misinformation
trust confidence distrust mistrust
privacy confidential confidentiality
transparent transparency secrecy
regulate regulation regulatory oversight supervise supervision monitor
bureaucracy bureaucratic paperwork
expert expertise
qualified unqualified qualification competent incompetent competence
fire dismiss dismissal terminate termination
retaliate retaliation retribution reprisal
tradition traditional heritage
outdated obsolete antiquated archaic
respect disrespect disrespectful insult honour honor
happy happiness enjoy joy fun
stable stability unstable instability
war warfare military army
peace peaceful
destroy destruction devastate devastation catastrophe catastrophic disaster
terrorist terrorism
mistake error wrongly wrongful wrongfully mistaken
environment environmental ecological
pollute pollution pollutant emission contaminate
climate warming greenhouse
house housing rent homeless
slow slower faster speed latency
`

const IDEAS = new Map(
  KINDRED.trim()
    .split('\n')
    .flatMap((line, idea) => line.split(' ').map((word): [string, number] => [stemOf(word), idea])),
)

/** The number of the idea that a stem shares with others, if it shares one. */
export function ideaOf(stem: string): number | undefined {
  return IDEAS.get(stem)
}
