/**
 * `text.charCodeAt(index)` for hot loops: a call site that has met several kinds of string looks the method up each time.
 * Keep the index within the text, since one read past its end makes the engine call the method for every caller.
 */
export function codeAt(text: string, index: number): number {
  return String.prototype.charCodeAt.call(text, index);
}
