import { BlockList, isIP } from 'node:net'
import { ProblemError } from '../../../shared/problem'

const LOCAL = new BlockList()
for (const [network, bits] of [
  ['0.0.0.0', 8],
  ['10.0.0.0', 8],
  ['127.0.0.0', 8],
  ['169.254.0.0', 16],
  ['172.16.0.0', 12],
  ['192.168.0.0', 16],
] as const)
  LOCAL.addSubnet(network, bits)
for (const [network, bits] of [
  ['::', 127],
  ['fc00::', 7],
  ['fe80::', 10],
] as const)
  LOCAL.addSubnet(network, bits, 'ipv6')

function isLocal({ hostname }: URL): boolean {
  const host = hostname.replace(/^\[|\]$|\.$/g, '')
  return isIP(host) ? LOCAL.check(host, isIP(host) === 6 ? 'ipv6' : 'ipv4') : /(?:^|\.)localhost$/.test(host)
}

export function isWeb(url: URL | null): url is URL {
  return url !== null && /^https?:$/.test(url.protocol) && url.username === '' && url.password === ''
}

/** A server on the internet may not send Winnow to an address on this computer or its network. */
export function mayLeadTo(from: URL, to: URL | null): to is URL {
  return isWeb(to) && (isLocal(from) || !isLocal(to))
}

/** An address as a message may give it: a query can hold a token. */
export function shown(url: URL): string {
  return url.origin + url.pathname
}

/** An address as people paste it: with or without `https://`, or as a `feed://` link. */
export function webAddress(given: string, base?: string): URL {
  const text = given.replace(/^feed:(?:\/\/)?/i, '')
  const url = URL.parse(base || /^[a-z][a-z\d+.-]*:\/\//i.test(text) ? text : `https://${text}`, base)
  const hasLogin = Boolean(url?.username || url?.password)
  if (isWeb(url)) return url
  throw new ProblemError({
    code: 'input.address',
    ...(!hasLogin && { file: given }),
    cause: hasLogin
      ? 'The address holds a user name or password, which would be saved in the workspace.'
      : 'This is not a web address.',
    next: hasLogin ? 'Give it without them.' : 'Give one that starts with https://.',
  })
}
