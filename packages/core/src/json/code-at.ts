const { charCodeAt } = String.prototype;

/** `text.charCodeAt(index)` for hot loops: a call site that has met several kinds of string looks the method up each time. */
export function codeAt(text: string, index: number): number {
  return charCodeAt.call(text, index);
}
