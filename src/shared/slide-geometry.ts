import { z } from 'zod'

// Outlines beyond the named shapes, as a deck that was made elsewhere has them.

/** DrawingML's names (ECMA-376, ST_ShapeType). PowerPoint will not open a file that has any other. */
const PRESETS = new Set(
  `line lineInv triangle rtTriangle rect diamond parallelogram trapezoid nonIsoscelesTrapezoid pentagon hexagon
heptagon octagon decagon dodecagon star4 star5 star6 star7 star8 star10 star12 star16 star24 star32 roundRect
round1Rect round2SameRect round2DiagRect snipRoundRect snip1Rect snip2SameRect snip2DiagRect plaque ellipse
teardrop homePlate chevron pieWedge pie blockArc donut noSmoking rightArrow leftArrow upArrow downArrow
stripedRightArrow notchedRightArrow bentUpArrow leftRightArrow upDownArrow leftUpArrow leftRightUpArrow
quadArrow leftArrowCallout rightArrowCallout upArrowCallout downArrowCallout leftRightArrowCallout
upDownArrowCallout quadArrowCallout bentArrow uturnArrow circularArrow leftCircularArrow leftRightCircularArrow
curvedRightArrow curvedLeftArrow curvedUpArrow curvedDownArrow swooshArrow cube can lightningBolt heart sun moon
smileyFace irregularSeal1 irregularSeal2 foldedCorner bevel frame halfFrame corner diagStripe chord arc
leftBracket rightBracket leftBrace rightBrace bracketPair bracePair straightConnector1 bentConnector2
bentConnector3 bentConnector4 bentConnector5 curvedConnector2 curvedConnector3 curvedConnector4 curvedConnector5
callout1 callout2 callout3 accentCallout1 accentCallout2 accentCallout3 borderCallout1 borderCallout2
borderCallout3 accentBorderCallout1 accentBorderCallout2 accentBorderCallout3 wedgeRectCallout
wedgeRoundRectCallout wedgeEllipseCallout cloudCallout cloud ribbon ribbon2 ellipseRibbon ellipseRibbon2
leftRightRibbon verticalScroll horizontalScroll wave doubleWave plus flowChartProcess flowChartDecision
flowChartInputOutput flowChartPredefinedProcess flowChartInternalStorage flowChartDocument
flowChartMultidocument flowChartTerminator flowChartPreparation flowChartManualInput flowChartManualOperation
flowChartConnector flowChartPunchedCard flowChartPunchedTape flowChartSummingJunction flowChartOr
flowChartCollate flowChartSort flowChartExtract flowChartMerge flowChartOfflineStorage flowChartOnlineStorage
flowChartMagneticTape flowChartMagneticDisk flowChartMagneticDrum flowChartDisplay flowChartDelay
flowChartAlternateProcess flowChartOffpageConnector actionButtonBlank actionButtonHome actionButtonHelp
actionButtonInformation actionButtonForwardNext actionButtonBackPrevious actionButtonEnd actionButtonBeginning
actionButtonReturn actionButtonDocument actionButtonSound actionButtonMovie gear6 gear9 funnel mathPlus
mathMinus mathMultiply mathDivide mathEqual mathNotEqual cornerTabs squareTabs plaqueTabs chartX chartStar
chartPlus`.split(/\s+/),
)

export const isPreset = (name: string): boolean => PRESETS.has(name)

const NUMBER = ' -?\\d{1,4}(?:\\.\\d+)?'
const STEP = new RegExp(`^(?:[ML](?:${NUMBER}){2}|C(?:${NUMBER}){6}|Z)$`)

export const stepsOf = (path: string): string[] =>
  path
    .trim()
    .replace(/[\s,]+/g, ' ')
    .split(/ (?=[A-Z])/)

export const Outline = z.object({
  preset: z.string().refine(isPreset, 'expected one of PowerPoint’s shapes, such as "can" or "heart"').optional(),
  adjust: z.record(z.string().regex(/^\w+$/), z.number().min(-2e9).max(2e9)).optional(),
  path: z
    .string()
    .refine((path) => stepsOf(path).every((step) => STEP.test(step)), 'expected steps such as "M 0 0 L 1 1 Z"')
    .optional()
    .describe('M, L, C and Z as in SVG, with points as shares of the box, from 0 to 1.'),
})
export type Outline = z.infer<typeof Outline>
