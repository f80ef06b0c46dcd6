import type { Theme } from '../../master'
import { DECLARATION, OPEN_XML, xmlText } from './xml'

const SLOTS = [
  'dk1',
  'lt1',
  'dk2',
  'lt2',
  'accent1',
  'accent2',
  'accent3',
  'accent4',
  'accent5',
  'accent6',
  'hlink',
  'folHlink',
] as const
// What Office itself sets East Asian text in.
const BY_SCRIPT = { Jpan: 'Yu Gothic', Hang: 'Malgun Gothic', Hans: 'Microsoft YaHei', Hant: 'Microsoft JhengHei' }
const PLAIN = '<a:solidFill><a:schemeClr val="phClr"/></a:solidFill>'

function fontsXml(tag: string, family: string): string {
  const others = Object.entries(BY_SCRIPT).map(([script, name]) => `<a:font script="${script}" typeface="${name}"/>`)
  return `<a:${tag}><a:latin typeface="${xmlText(family)}"/><a:ea typeface=""/><a:cs typeface=""/>${others.join('')}</a:${tag}>`
}

export function themeXml({ colours, fonts }: Theme): string {
  const scheme = SLOTS.map((slot) => `<a:${slot}><a:srgbClr val="${colours[slot]}"/></a:${slot}>`).join('')
  const lines = [9525, 12_700, 19_050].map((width) => `<a:ln w="${width}">${PLAIN}</a:ln>`).join('')
  const formats = `<a:fillStyleLst>${PLAIN.repeat(3)}</a:fillStyleLst><a:lnStyleLst>${lines}</a:lnStyleLst><a:effectStyleLst>${'<a:effectStyle><a:effectLst/></a:effectStyle>'.repeat(3)}</a:effectStyleLst><a:bgFillStyleLst>${PLAIN.repeat(3)}</a:bgFillStyleLst>`
  return `${DECLARATION}<a:theme xmlns:a="${OPEN_XML}/drawingml/2006/main" name="Winnow"><a:themeElements><a:clrScheme name="Winnow">${scheme}</a:clrScheme><a:fontScheme name="Winnow">${fontsXml('majorFont', fonts.heading)}${fontsXml('minorFont', fonts.body)}</a:fontScheme><a:fmtScheme name="Winnow">${formats}</a:fmtScheme></a:themeElements></a:theme>`
}

/** On a dark theme the background is the dark slot, and the text the light one. */
export function colourMapXml({ colours }: Theme): string {
  const [paper, ink] = colours.bg1 === colours.lt1 ? ['lt', 'dk'] : ['dk', 'lt']
  return `<p:clrMap bg1="${paper}1" tx1="${ink}1" bg2="${paper}2" tx2="${ink}2" ${SLOTS.slice(4)
    .map((slot) => `${slot}="${slot}"`)
    .join(' ')}/>`
}
