// Invented sources, each with a faithful summary in other words. They are model-written and model-labelled.
// `{kind:right|wrong}` marks where a fault can be planted.

const PAIRS: [source: string, summary: string][] = [
  [
    'I manage the clinic in Harrow Bay. Last winter we transferred 46 patients to the mainland after dark, and each transfer by helicopter cost about $9,000. The county does not reimburse those flights. A night crossing could cut that bill in half. Dr. Imogen Vale, who reviews our transfers, agrees with me.',
    'The manager of the {name:Harrow Bay|Selwick} clinic says that {figure:46|64} patients were moved to the mainland at night last winter, at roughly $9,000 a helicopter flight. Those flights are {negation:not |}reimbursed by the county. A night crossing {hedge:could|will} halve the bill.',
  ],
  [
    'The Orley Growers Cooperative represents 212 farms. The proposed water fee would add $38 per acre to our costs. Small orchards cannot pass that on to buyers, because prices are fixed a year ahead. Some members may sell their land. We ask the board to phase the fee in over five years.',
    'The {name:Orley|Fenmore} Growers Cooperative, which speaks for 212 farms, says the water fee would raise costs by {figure:$38|$83} an acre. Because prices are set a year ahead, small orchards {negation:cannot|can} pass the cost to buyers, and some members {hedge:might|will} sell their land. It wants the fee phased in over five years.',
  ],
  [
    'We study the effect of later school start times on attendance, using records from 140 secondary schools in Norland between 2015 and 2022. Moving the first lesson to nine o’clock reduced absence by 11 percent. Test scores did not change. The gain may be larger for pupils who travel by bus, although our sample of such pupils is small.',
    'Using records from 140 secondary schools in {name:Norland|Estria}, the paper finds that a later start cut absence by {figure:11%|17%}. There was {negation:no|a} change in test scores. Pupils who travel by bus {hedge:may |}gain more.',
  ],
  [
    'Since version 4.2 the export button freezes the app on files larger than 50 megabytes. I can reproduce it on Windows every time. The log does not show any error. The new compression step is probably the cause, since turning it off makes the freeze go away.',
    'The issue reports that exporting a file of more than {figure:50|500} megabytes has frozen the app on {name:Windows|Linux} since version 4.2. {negation:No|An} error shows in the log. The cause is {hedge:probably |}the new compression step.',
  ],
  [
    'On 3 March 2025 the council of Tessaly approved a budget of $14.5 million for road repairs. Mayor Odile Brandt said the work would start in June. The plan does not include the Mill Street bridge, which engineers closed last year. Officials said repairs to the bridge might need a separate loan.',
    'Tessaly’s council approved {figure:$14.5 million|$15.4 million} for road repairs on March 3, 2025, and Mayor {name:Odile Brandt|Petra Lund} said work would begin in June. The Mill Street bridge is {negation:not |}included in the plan. Repairing the bridge {hedge:might|will} require a separate loan, officials said.',
  ],
  [
    'Revenue at Kestrel Foods rose 8% to $420 million in the third quarter. Frozen meals led the growth. The company did not raise prices during the period. Chief executive Tomas Reyl warned that higher wheat costs could squeeze margins next year.',
    'Kestrel Foods reported third-quarter revenue of $420 million, up {figure:8%|12%}, led by frozen meals. Prices were {negation:not |}raised in the period. Its chief executive, {name:Tomas Reyl|Anton Weir}, warned that margins {hedge:could|will} be squeezed next year by higher wheat costs.',
  ],
  [
    'I have driven a school bus in Pellam County for nineteen years. The new rule would require two hours of extra inspection every week. Our district has no mechanic on duty before six in the morning. Routes may start late as a result. Please let drivers do the inspection in the afternoon.',
    'A school bus driver of {figure:19|nine} years in {name:Pellam|Corran} County says the rule would add two hours of inspection a week. The district {negation:does not have|has} a mechanic on duty before six, so routes {hedge:could|will} start late. The driver asks to do the inspection in the afternoon.',
  ],
  [
    'The Lisle Institute surveyed 1,800 renters in April. Sixty-two percent said that their rent had gone up in the past year. Most had not received written notice of the increase. The authors think that a notice requirement would probably reduce disputes, but they did not test one.',
    'In an April survey of 1,800 renters by the {name:Lisle|Marden} Institute, {figure:62%|26%} reported a rent increase in the past year. Most {negation:never |}received written notice. According to the authors, requiring notice would {hedge:likely |}reduce disputes.',
  ],
  [
    'Our library in Dunmere lends 300 laptops to residents who have no computer at home. The waiting list is now seven weeks long. The grant that pays for the laptops ends in December, and the town has not found other money. Without it, we may have to close the scheme.',
    'The library in {name:Dunmere|Ashcombe} lends {figure:300|800} laptops to residents without a home computer and has a seven-week waiting list. Its grant runs out in December and the town has {negation:not |}found other funds. The library {hedge:may|will} have to end the scheme.',
  ],
  [
    'We trained a small language model, called Wren, on 2 billion tokens of legal text. Wren matches a model ten times its size on contract review. It does not improve on general question answering. These results suggest that narrow training data might substitute for scale in specialised tasks.',
    'The authors present {name:Wren|Finch}, a small language model trained on {figure:two billion|five billion} tokens of legal text, which equals a model ten times its size at contract review. It {negation:does not improve|improves} on general question answering. Narrow training data {hedge:might|will} replace scale in specialised tasks.',
  ],
  [
    'The fire at the Calloway warehouse began shortly after midnight on Tuesday. About 80 firefighters brought it under control by dawn. Nobody was injured. Investigators said a faulty battery charger possibly started the blaze. The building stored furniture and paper.',
    'Roughly {figure:80|130} firefighters had the {name:Calloway|Hartigan} warehouse fire under control by dawn on Tuesday. {negation:No one|A worker} was injured. The blaze was {hedge:possibly |}started by a faulty battery charger, according to investigators.',
  ],
  [
    'As a pharmacist in Averill I fill about 250 prescriptions a day. The proposed form takes four minutes for each controlled drug. Our software cannot fill it in automatically. Patients could wait an hour at busy times. I support the goal of the rule, but the form should be shorter.',
    'A pharmacist in {name:Averill|Brixton} who fills some 250 prescriptions daily supports the rule’s goal but wants a shorter form. The form takes {figure:4|14} minutes per controlled drug and {negation:cannot|can} be filled in automatically by the software. At busy times patients {hedge:could|will} wait an hour.',
  ],
  [
    'Between 2010 and 2020 the number of nesting terns on Skarra Island fell from 5,400 to 1,900. Rats arrived on the island in 2012. Fish stocks did not decline over the same years. Removing the rats would perhaps restore the colony within a decade, as it did on two nearby islands.',
    'Nesting terns on {name:Skarra|Holm} Island dropped from 5,400 to {figure:1,900|2,900} between 2010 and 2020, and rats arrived in 2012. Fish stocks {negation:did not fall|fell} in those years. Getting rid of the rats would {hedge:perhaps |}restore the colony within ten years.',
  ],
  [
    'The transit authority plans to replace 120 diesel buses with electric ones by 2030. The buses will be built by Norvane Motors. Fares will not rise to pay for them. The depot’s power supply might delay the first deliveries, because the upgrade has no completion date.',
    'By {figure:2030|2028}, 120 diesel buses are to be replaced with electric buses built by {name:Norvane|Altair} Motors. The authority will {negation:not |}raise fares to pay for them. The first deliveries {hedge:might|will} be delayed by the depot’s power supply.',
  ],
  [
    'I write for the Belcourt Tenants Union. Our building’s lift was out of service for 73 days last year. Eleven residents use wheelchairs. The landlord was never fined. A daily penalty could make owners repair lifts faster, and we urge the city to adopt one.',
    'The {name:Belcourt|Ravenna} Tenants Union says its building’s lift was out of service for {figure:73|37} days last year, and that 11 residents use wheelchairs. The landlord was {negation:not |}fined. It urges the city to adopt a daily penalty, which {hedge:could|will} make owners fix lifts faster.',
  ],
  [
    'In a trial at three hospitals, 640 patients took either the drug Zelvatin or a placebo for twelve weeks. Blood pressure fell by 9 points in the drug group. The drug did not cause more side effects than the placebo. It may be less effective in patients over seventy.',
    'A 12-week trial of {figure:640|460} patients at three hospitals compared {name:Zelvatin|Corazol} with a placebo and found that the drug lowered blood pressure by 9 points. It caused {negation:no |}more side effects than the placebo. In patients over 70 it {hedge:may be|is} less effective.',
  ],
  [
    'Our brewery employs 27 people in Wexcombe. The deposit scheme would make us print a new label for every can that we sell across the border. We do not own a labelling machine. Buying one might cost more than a year of our profit. Breweries of our size should be exempt.',
    'A {name:Wexcombe|Thornby} brewery with {figure:27|72} employees says the deposit scheme would force it to print new labels for cans sold across the border. It owns {negation:no|a} labelling machine, and one {hedge:might|will} cost more than a year’s profit. It says breweries of its size should be exempt.',
  ],
  [
    'The audit examined 95 contracts that the Port of Ilmar signed in 2024. A third of them were awarded without competition. The auditors found no evidence of fraud. They said that open bidding could save up to $2 million a year.',
    'An audit of {figure:95|59} contracts signed by the Port of {name:Ilmar|Kessen} in 2024 found that one third were awarded without competition. It {negation:did not find|found} evidence of fraud. Open bidding {hedge:could|will} save up to $2 million annually, the auditors said.',
  ],
  [
    'After the update, the sync service uses 3 gigabytes of memory while idle. Restarting does not help. My colleague Priya Nandan sees the same thing on her laptop. The file watcher seems to hold on to deleted folders. Going back to the previous release fixes it.',
    'Since the update the idle sync service has used {figure:3|8} GB of memory, which {name:Priya Nandan|Lena Ortiz} also sees. A restart {negation:does not help|helps}, but returning to the previous release does. The file watcher {hedge:appears to hold|holds} on to deleted folders.',
  ],
  [
    'The Amberline trail drew 58,000 visitors last summer, twice as many as the car park was built for. Rangers towed 400 cars from the verge. There is no bus to the trailhead. A shuttle from the village might remove half of the traffic, the park service estimates.',
    'Last summer {figure:58,000|85,000} people visited the {name:Amberline|Greyfell} trail, and rangers towed 400 cars from the verge. The trailhead has {negation:no|a} bus. The park service estimates that a village shuttle {hedge:might|will} remove half the traffic.',
  ],
]

const MARK = /\{(\w+):([^|]*)\|([^}]*)\}/g

export const PARAPHRASES = PAIRS.map(([source, marked]) => ({
  source,
  summary: marked.replace(MARK, '$2'),
  planted: [...marked.matchAll(MARK)].map(({ 1: kind, index }) => ({
    kind,
    summary: marked.replace(MARK, (_all, _kind, right, wrong, at) => (at === index ? wrong : right)),
  })),
}))
