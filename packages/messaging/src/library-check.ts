import { invalidArgument } from './errors.ts';

/** Throws unless a client library still behaves as a workaround needs it to. */
export function expectOfLibrary(
  { name, testedVersion }: { name: string; testedVersion: string },
  subject: string,
  holds: () => boolean,
): void {
  let cause: unknown;
  try {
    if (holds()) return;
  } catch (error) {
    cause = error;
  }
  const problem = `This version of ${name} has changed how it handles ${subject}, so messages could be lost.`;
  throw invalidArgument(`${problem} Install ${name} ${testedVersion}, or a newer serdes-kit.`, cause);
}
