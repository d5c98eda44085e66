export const BYTES_FORMS = ['base64', 'hex', 'utf8', 'latin1'] as const;

/** How bytes are spelt in a JSON string. `latin1` is Avro's own JSON encoding. */
export type BytesForm = (typeof BYTES_FORMS)[number];

export function spellBytes(bytes: Uint8Array, form: BytesForm): string {
  return Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length).toString(form);
}

/** `undefined` unless the text is exactly in that form: `Buffer.from` skips what it cannot read. */
export function readBytesText(text: string, form: BytesForm): Uint8Array | undefined {
  const bytes = Buffer.from(text, form);
  let expected = text;
  if (form === 'hex') expected = text.toLowerCase();
  if (form === 'base64') expected = text.replaceAll('-', '+').replaceAll('_', '/');
  return bytes.toString(form) === expected ? bytes : undefined;
}
