// RFC 3986, 3987 and 6570. ajv-formats lets a bad port or a stray bracket pass, and has no IRIs.
const PARTS = /^(?:([a-zA-Z][a-zA-Z\d+.-]*):)?(?:\/\/([^/?#]*))?([^?#]*)([^#]*)#?(.*)$/s;
const AUTHORITY = /^(?:[^@[\]]*@)?(?:\[([^\]]*)\]|[^@:[\]]*)(?::\d*)?$/;
const FUTURE_ADDRESS = /^v[\da-f]+\.[\w.~!$&'()*+,;=:-]+$/i;
const STRAY_CHARACTER = /[^\w.~!$&'()*+,;=:@/?#[\]%-]|%(?![\da-fA-F]{2})/;
const IRI_CHARACTER = /[\u00a0-\ufdcf\ufdf0-\uffef]/g;

/** Most URIs are of this form, and need not be taken apart. */
const USUAL_URI = /^[a-z]+:\/\/[\w.-]+(?::\d+)?(?:[/?][\w.~!$&'()*+,;=:@/?-]*)?$/;

function isAuthority(authority: string): boolean {
  const match = AUTHORITY.exec(authority);
  const address = match?.[1];
  if (address === undefined) return match !== null;
  return FUTURE_ADDRESS.test(address) || (/^[\da-f:.]+$/i.test(address) && URL.canParse(`http://[${address}]`));
}

function isReference(text: string, needsScheme: boolean): boolean {
  if (USUAL_URI.test(text)) return true;
  if (STRAY_CHARACTER.test(text)) return false;
  const [, scheme, authority, path = '', query, fragment] = PARTS.exec(text) ?? [];
  if (scheme === undefined && (needsScheme || /^[^/:]*:/.test(path))) return false;
  return !/[#[\]]/.test(`${path}${query}${fragment}`) && (authority === undefined || isAuthority(authority));
}

export const isUri = (text: string): boolean => isReference(text, true);
export const isUriReference = (text: string): boolean => isReference(text, false);
export const isIri = (text: string): boolean => isUri(text.replace(IRI_CHARACTER, '%41'));
export const isIriReference = (text: string): boolean => isUriReference(text.replace(IRI_CHARACTER, '%41'));

const VARIABLE = String.raw`(?:\w|%[\da-fA-F]{2})(?:\.?(?:\w|%[\da-fA-F]{2}))*(?::[1-9]\d{0,3}|\*)?`;
const EXPRESSION = new RegExp(String.raw`\{[+#./;?&=,!@|]?${VARIABLE}(?:,${VARIABLE})*\}`, 'g');

export function isUriTemplate(text: string): boolean {
  return !STRAY_CHARACTER.test(text.replace(EXPRESSION, '/').replace(IRI_CHARACTER, '/'));
}
