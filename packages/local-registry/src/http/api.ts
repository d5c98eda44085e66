import type { Problem } from '../problem.ts';
import type { Handlers } from './call.ts';
import type { Operation } from './operations.ts';

/** One REST API over the store. */
export interface Api {
  readonly basePath: string;
  readonly operations: readonly Operation[];
  readonly handlers: Handlers;
  /** The content types of the JSON bodies that it takes. */
  readonly bodyTypes: RegExp;
  /** The status and the body that tell of a failure. */
  explain(problem: Problem): { status: number; body: object };
}
