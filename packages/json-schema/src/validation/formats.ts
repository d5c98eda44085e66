import { isStackOverflow, isUuid } from '@serdes-kit/core';
import { type FormatName, fullFormats } from 'ajv-formats/dist/formats.js';
import { isDate, isDateTime, isTime } from './date-time.ts';
import { isHostname, isIdnHostname } from './host-formats.ts';
import { isIri, isIriReference, isUri, isUriReference, isUriTemplate } from './uri-formats.ts';

/** A format of the user's own, for strings: a pattern to find, or a function that returns `true` for a good one. */
export type Format = RegExp | ((text: string) => boolean);

type FormatTest = (text: string) => boolean;

function testOf(format: Format): FormatTest {
  if (typeof format === 'function') {
    return (text) => {
      try {
        return format(text) === true;
      } catch (error) {
        if (isStackOverflow(error)) throw error;
        // A check that parses the text, as `new URL()` does, refuses by throwing.
        return false;
      }
    };
  }
  // With `g` or `y` a pattern would carry its position from one message to the next.
  const pattern = new RegExp(format.source, format.flags.replace(/[gy]/g, ''));
  return (text) => pattern.test(text);
}

function fromAjv(name: FormatName): FormatTest {
  return testOf(fullFormats[name] as Format);
}

const isIpv4 = fromAjv('ipv4');
const isIpv6 = fromAjv('ipv6');
const isUsualEmail = fromAjv('email');

const NON_ASCII = /[\u0080-\uffff]/g;
const MAILBOX = /^(?:[\w!#$%&'*+/=?^`{|}~-]+(?:\.[\w!#$%&'*+/=?^`{|}~-]+)*|"(?:[ !#-[\]-~]|\\[ -~])*")@([^@]+)$/;

/** RFC 5321 also allows a quoted name, an address in brackets and a host with no dot, which ajv-formats refuses. */
function isEmail(text: string): boolean {
  if (isUsualEmail(text)) return true;
  const domain = MAILBOX.exec(text)?.[1];
  if (domain === undefined || domain.endsWith('.')) return false;
  const [, ipv6, address] = /^\[(IPv6:)?(.*)\]$/.exec(domain) ?? [];
  if (address === undefined) return isHostname(domain);
  return ipv6 === undefined ? isIpv4(address) : isIpv6(address);
}

function isIdnEmail(text: string): boolean {
  const at = text.lastIndexOf('@') + 1;
  const domain = text.slice(at);
  return isEmail(text.slice(0, at).replace(NON_ASCII, 'a') + (isIdnHostname(domain) ? 'a' : domain));
}

const STANDARD_FORMATS: ReadonlyMap<string, FormatTest> = new Map(
  Object.entries<FormatTest>({
    date: isDate,
    time: isTime,
    'date-time': isDateTime,
    duration: fromAjv('duration'),
    email: isEmail,
    'idn-email': isIdnEmail,
    hostname: isHostname,
    'idn-hostname': isIdnHostname,
    ipv4: isIpv4,
    ipv6: isIpv6,
    uri: isUri,
    'uri-reference': isUriReference,
    iri: isIri,
    'iri-reference': isIriReference,
    'uri-template': isUriTemplate,
    uuid: isUuid,
    'json-pointer': fromAjv('json-pointer'),
    'relative-json-pointer': fromAjv('relative-json-pointer'),
    regex: fromAjv('regex'),
  }),
);

export interface FormatOptions {
  /** Formats of your own, by name. One with a standard name replaces the standard check. */
  formats?: Readonly<Record<string, Format>> | undefined;
  /**
   * Whether `format` is checked. An unknown format never fails.
   * @default true up to draft 7, and false from 2019-09 on, as each draft says.
   */
  assertFormats?: boolean | undefined;
}

export function formatTest(name: string, own: FormatOptions['formats'] = {}): FormatTest | undefined {
  const format = Object.hasOwn(own, name) ? own[name] : undefined;
  return format === undefined ? STANDARD_FORMATS.get(name) : testOf(format);
}
