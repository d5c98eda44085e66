import type { RegistryErrorCode } from '../errors.ts';
import { API_PATH } from '../options.ts';

/** What sets one registry API apart from another, below its calls. */
export interface Dialect {
  /** For a URL with no path. */
  readonly usualPath: string;
  /** Completes a sentence about a wrong URL. */
  readonly urlAdvice: string;
  readonly headers?: Readonly<Record<string, string>>;
  /** For a failure whose body has an `error_code`. With `undefined`, the status decides. */
  codeOf?(status: number, errorCode: number): RegistryErrorCode | undefined;
}

export const APICURIO: Dialect = { usualPath: API_PATH, urlAdvice: `URL normally ends in ${API_PATH}` };
