import { decodePunycode } from './punycode.ts';

const MAX_HOSTNAME_LENGTH = 253;
const LABELS = /^[a-z\d](?:[a-z\d-]{0,61}[a-z\d])?(?:\.[a-z\d](?:[a-z\d-]{0,61}[a-z\d])?)*$/i;
const ANY_DOT = /[.\u3002\uff0e\uff61]/;

/** What RFC 5891 and 5892 forbid in a label, beyond what a URL refuses. */
const FORBIDDEN_IN_LABEL: readonly RegExp[] = [
  /^-|-$|^..--|^\p{M}/u,
  /[^\p{L}\p{Mn}\p{Mc}\p{Nd}\u00b7\u0375\u05f3\u05f4\u06fd\u06fe\u0f0b\u3007\u30fb\p{Join_Control}-]/u,
  /[\u0640\u07fa\u3031-\u3035\u303b]|\u302e|\u302f/u,
  /(?<!l)\u00b7|\u00b7(?!l)/u,
  /\u0375(?!\p{Script=Greek})/u,
  /(?<!\p{Script=Hebrew})[\u05f3\u05f4]/u,
  /^(?!.*[\p{Script=Hiragana}\p{Script=Katakana}\p{Script=Han}]).*\u30fb/u,
  /^(?=.*[\u0660-\u0669]).*[\u06f0-\u06f9]/u,
];

/** RFC 5893, for the scripts that are written from right to left. */
const RIGHT_TO_LEFT = /[\u0590-\u06ef\u06fa-\u08ff]/;

function keepsDirection(label: string): boolean {
  const letters = label.match(/\p{L}/gu) ?? [];
  const isRightToLeft = RIGHT_TO_LEFT.test(label);
  return /^[\p{L}\u06fd\u06fe]/u.test(label) && letters.every((letter) => RIGHT_TO_LEFT.test(letter) === isRightToLeft);
}

/** The suffix keeps a label that is a number from being read as an IPv4 address. */
function toAscii(label: string): string {
  try {
    return new URL(`http://${label}.a`).hostname.slice(0, -2);
  } catch {
    return '';
  }
}

/** RFC 1123; a label that starts with `xn--` must also be a proper international one. */
export function isHostname(text: string): boolean {
  if (text.length > MAX_HOSTNAME_LENGTH || !LABELS.test(text)) return false;
  if (!text.includes('--')) return true;
  const decoded: string[] = [];
  for (const label of text.toLowerCase().split('.')) {
    const isEncoded = label.startsWith('xn--');
    const unicode = isEncoded ? decodePunycode(label.slice('xn--'.length)) : label;
    decoded.push(unicode);
    if (!isEncoded) continue;
    if (toAscii(unicode) !== label || FORBIDDEN_IN_LABEL.some((rule) => rule.test(unicode))) return false;
  }
  return !RIGHT_TO_LEFT.test(decoded.join('')) || decoded.every(keepsDirection);
}

export function isIdnHostname(text: string): boolean {
  if (text.length > MAX_HOSTNAME_LENGTH * 2 || /[^\w.\u0080-\uffff-]/.test(text)) return false;
  const labels = text.split(ANY_DOT).map((label) => (/^[\w-]*$/.test(label) ? label : toAscii(label)));
  return isHostname(labels.join('.'));
}
