import { SerializationError } from '@serdes-kit/core';
import { warn } from '@serdes-kit/core/platform';
import { boundedCache } from './cache/bounded-cache.ts';

export interface WarningOptions {
  /**
   * Is told, by the constructor, of what is valid in the application's schema but most likely a mistake.
   * @default A process warning on Node, and `console.warn` elsewhere, once for each text.
   */
  onWarning?: ((message: string) => void) | undefined;
}

const said = boundedCache<string, true>(1000);

/** An application may make many instances with one schema. */
function warnOnce(message: string): void {
  if (said.get(message)) return;
  said.set(message, true);
  warn(message);
}

/** Each of the warnings completes a sentence that starts with `subject`. */
export function giveWarnings(subject: string, find: () => readonly string[], options: WarningOptions): void {
  const { onWarning = warnOnce } = options;
  let warnings: readonly string[] = [];
  try {
    warnings = find();
  } catch (error) {
    // A schema that cannot be read has no warnings: whatever needs to read it says why.
    if (!(error instanceof SerializationError)) throw error;
  }
  for (const warning of warnings) onWarning(`${subject} ${warning}`);
}
