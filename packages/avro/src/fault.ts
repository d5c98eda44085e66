import {
  describeValue,
  isStackOverflow,
  jsonPointer,
  messageOf,
  SerializationError,
  type SerializationErrorCode,
  showPath,
  withFacts,
} from '@serdes-kit/core';
import { PayloadOverflow } from '@serdes-kit/core/codec';

type Key = string | number;
interface Step {
  readonly key: Key;
  readonly inner: Step | undefined;
}

/**
 * What a codec throws inside. Each record, array and map adds its key as the fault passes, so the path costs nothing
 * until something fails. It is no Error, as a union may try several branches and a stack trace is dear.
 */
export class Fault {
  readonly code: SerializationErrorCode;
  readonly problem: string;
  readonly cause: unknown;
  readonly steps: Step | undefined;
  /** Something went wrong that says nothing of whether the value fits. */
  readonly isCrash: boolean;

  constructor(code: SerializationErrorCode, problem: string, cause?: unknown, steps?: Step, isCrash = false) {
    this.code = code;
    this.problem = problem;
    this.cause = cause;
    this.steps = steps;
    this.isCrash = isCrash;
  }
}

export function invalid(problem: string): Fault {
  return new Fault('INVALID_VALUE', problem);
}

export function unexpected(expected: string, value: unknown): Fault {
  return invalid(`expected ${expected} but got ${describeValue(value)}`);
}

export function malformed(problem: string): Fault {
  return new Fault('MALFORMED_PAYLOAD', problem);
}

export function incompatible(problem: string): Fault {
  return new Fault('INCOMPATIBLE_SCHEMA', problem);
}

export function overLimit(problem: string): Fault {
  return new Fault('LIMIT_EXCEEDED', problem);
}

export function tooDeep(maxDepth: number): Fault {
  return overLimit(`it nests deeper than limits.maxDepth (${maxDepth}), or contains itself`);
}

function asFault(error: unknown): Fault {
  if (error instanceof Fault) return error;
  if (error instanceof PayloadOverflow)
    return overLimit(`the payload would exceed limits.maxPayloadBytes (${error.maxBytes})`);
  if (isStackOverflow(error)) return new Fault('LIMIT_EXCEEDED', 'it nests deeper than the call stack allows', error);
  // Only the application's code, a getter or one of `types`, throws anything else.
  return new Fault('INVALID_VALUE', `the application's code threw: ${messageOf(error)}`, error, undefined, true);
}

/** The same fault, seen from one level further out. */
export function within(error: unknown, key: Key | undefined): Fault {
  const fault = asFault(error);
  if (key === undefined) return fault;
  return new Fault(fault.code, fault.problem, fault.cause, { key, inner: fault.steps }, fault.isCrash);
}

/** True when the value does not fit a type, so that another type is worth a try. */
export function isMisfit(error: unknown): error is Fault {
  return error instanceof Fault && error.code === 'INVALID_VALUE' && !error.isCrash;
}

export function toError(error: unknown, action: 'read' | 'write'): SerializationError {
  const { code, problem, cause, steps } = asFault(error);
  const keys: Key[] = [];
  for (let step = steps; step !== undefined; step = step.inner) keys.push(step.key);
  const path = jsonPointer(keys);
  const where = path === '' ? '' : ` at ${showPath(path)}`;
  const message = `Cannot ${action} the Avro value${where}: ${problem}.`;
  return withFacts(new SerializationError(code, message, { path, cause }), { reason: problem });
}
