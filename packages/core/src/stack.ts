// A full call stack is the runtime's fault, unless a value's own depth filled it.

/** Far more than any of our calls takes for a shallow value, and about a third of what Node has. */
const AMPLE_FRAMES = 4000;

export function isStackOverflow(error: unknown): boolean {
  // By name: in a sandbox such as Jest's, the engine's error may be of another realm.
  const { name, message } = Object(error) as Error;
  // No regular expression: there may be no room left to compile one.
  if (name === 'RangeError') return `${message}`.includes('call stack');
  // Firefox has an error of its own, and V8 blames a regular expression that it had no room to parse.
  return name === 'InternalError' || (name === 'SyntaxError' && message.endsWith(': Stack overflow'));
}

/** Whether the error is a stack overflow, or was made from one. */
export function comesOfOverflow(error: unknown): boolean {
  const seen = new Set<unknown>();
  for (let link = error; link !== undefined && !seen.has(link); link = Object(link).cause) {
    if (isStackOverflow(link)) return true;
    seen.add(link);
  }
  return false;
}

function descend(frames: number): number {
  return frames === 0 ? 0 : descend(frames - 1) + 1;
}

/** Whether the caller has left so little of the stack that an overflow says nothing about the value. */
export function isStackNearlyFull(): boolean {
  try {
    descend(AMPLE_FRAMES);
    return false;
  } catch {
    return true;
  }
}
