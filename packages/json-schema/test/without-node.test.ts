// What stands in for Node's modules, against those modules.
import { isIPv6 } from 'node:net';
import { posix } from 'node:path';
import { domainToASCII, domainToUnicode } from 'node:url';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { relativeUri } from '../src/schema/uri.ts';
import { decodePunycode } from '../src/validation/punycode.ts';
import { isUri } from '../src/validation/uri-formats.ts';

const holds = (...property) => fc.assert(fc.property(...property), { seed: 15, numRuns: 2000 });
const made = (parts, maxLength) => fc.array(fc.constantFrom(...parts), { maxLength }).map((some) => some.join(''));

test('Punycode decodes to what Node gives, and any other text to something', () => {
  holds(made([...'az09-üéжλ中한𠀀'], 12), (text) => {
    const label = domainToASCII(`ü${text}`);
    expect(decodePunycode(label.slice('xn--'.length))).toBe(domainToUnicode(label));
  });
  holds(made([...'az09-'], 60), (text) => void expect(decodePunycode(text)).toBeTypeOf('string'));
  expect(['9', '99999999a'].map(decodePunycode)).toEqual(['', '']);
});

test('a relative URI is the relative path', () => {
  const path = made(['/a', '/b', '/a.json', '/', '/..'], 5);
  holds(path, path, (to, from) => {
    const [target, base] = [to, from].map((each) => new URL(`http://host${each}`));
    expect(relativeUri(target.href, base.href)).toBe(posix.relative(new URL('.', base).pathname, target.pathname));
  });
});

test('the address in a URI is IPv6 when Node says so', () => {
  holds(made([':', '::', '1', 'f:', '0:0:0:', 'abcde', '1.2.3.4', '01.2.3.4', '.'], 6), (address) => {
    expect(isUri(`http://[${address}]/`), address).toBe(isIPv6(address));
  });
});
