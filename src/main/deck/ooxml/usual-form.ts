import { OPEN_XML } from '../painters/pptx/xml'

// A part in the usual form is left byte for byte. The rest are brought to it, so that they can be edited as text.

const STRICT = /http:\/\/purl\.oclc\.org\/ooxml\/(\w+)\/([\w/]+)/g
const RENAMED: Record<string, string> = {
  extendedProperties: 'extended-properties',
  customProperties: 'custom-properties',
}

export function decodeXml(bytes: Uint8Array): string {
  const encoding =
    bytes[0] === 0xff || bytes[1] === 0 ? 'utf-16le' : bytes[0] === 0xfe || bytes[0] === 0 ? 'utf-16be' : ''
  const text = new TextDecoder(encoding || 'utf-8').decode(bytes)
  return encoding ? text.replace(/encoding=(["'])utf-16\w*\1/i, 'encoding="UTF-8"') : text
}

/** Strict Open XML as the Transitional kind that every program reads. */
export function transitional(xml: string): string {
  return xml
    .replace(STRICT, (_all, area: string, rest: string) =>
      rest === 'relationships/metadata/thumbnail'
        ? `${OPEN_XML}/package/2006/${rest}`
        : `${OPEN_XML}/${area}/2006/${rest.replace(/\w+$/, (word) => RENAMED[word] ?? word)}`,
    )
    .replace(/\sconformance=(["'])strict\1/, '')
    .replace(/<a:[^<>]*%"[^<>]*>/g, (tag) =>
      tag.startsWith('<a:buSzPct')
        ? tag
        : tag.replace(
            /(\s(?:val|pos|lim|amt|baseline|fontScale|lnSpcReduction|s[xy]|[ltrbg])=")(-?[\d.]+)%"/g,
            (_all, start: string, value: string) => `${start}${Math.round(Number(value) * 1000)}"`,
          ),
    )
}

/** Gives the root element, and all of its kind, this prefix. `''` is none. */
export function withPrefix(xml: string, prefix: string): string {
  const [, found = ''] = /<(?![?!])(?:([\w.-]+):)?/.exec(xml) ?? []
  if (found === prefix) return xml
  const [from, to] = [found && `${found.replaceAll('.', '\\.')}:`, prefix && `${prefix}:`]
  const declaration = (name: string): string => `xmlns${name && `:${name}`}=`
  return xml
    .replace(new RegExp(`<(/?)${from}(?=[\\w-]+[\\s/>])`, 'g'), `<$1${to}`)
    .replace(new RegExp(`\\s${declaration(prefix)}(["'])[^"']*\\1`), '')
    .replace(declaration(found), declaration(prefix))
}

/** The list of slides is written with the prefixes `p` and `r`. */
export function usualPresentation(xml: string): string {
  return withPrefix(xml, 'p').replace(
    /<p:presentation\b(?![^>]*\sxmlns:r=)/,
    `$& xmlns:r="${OPEN_XML}/officeDocument/2006/relationships"`,
  )
}
