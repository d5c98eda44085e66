import { getSystemErrorMap } from 'node:util';

export const EXIT = { fine: 0, badData: 1, usage: 2, registry: 3 } as const;
export type ExitCode = (typeof EXIT)[keyof typeof EXIT];

/** The command was called wrongly. */
export class UsageError extends Error {
  readonly code = 'USAGE';
}

export function fileError(action: 'read' | 'write', path: string, error: unknown): UsageError {
  const { code, errno = 0, message } = error as NodeJS.ErrnoException;
  const reason = code === 'EISDIR' ? 'it is a folder' : (getSystemErrorMap().get(errno)?.[1] ?? message);
  return new UsageError(`Cannot ${action} ${path}: ${reason}.`, { cause: error });
}

/** By shape, not by class: loading the registry client just to test an error would slow every command. */
export function exitCodeOf(error: unknown): ExitCode {
  const { code, retryable } = Object(error) as { code?: unknown; retryable?: unknown };
  if (retryable === true || code === 'RESPONSE_TOO_LARGE') return EXIT.registry;
  const isUsage = ['USAGE', 'INVALID_OPTION', 'INVALID_ARGUMENT', 'INVALID_ARTIFACT', 'NO_TOPIC_MAPPING'].includes(
    code as string,
  );
  return isUsage ? EXIT.usage : EXIT.badData;
}
