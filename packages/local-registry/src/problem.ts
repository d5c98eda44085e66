export interface Cause {
  readonly description: string;
  readonly context: string;
}

/** A failure in the registry's own terms. It is an answer, not a fault of ours, so it skips the cost of a stack trace. */
export class Problem {
  readonly status: number;
  readonly name: string;
  readonly title: string;
  readonly causes: readonly Cause[] | undefined;

  /** `kind` is the real server's exception name without the suffix `Exception`. */
  constructor(status: number, kind: string, title: string, causes?: readonly Cause[]) {
    this.status = status;
    this.name = kind.endsWith('Error') ? kind : `${kind}Exception`;
    this.title = title;
    this.causes = causes;
  }

  toJSON(): object {
    const { status, name, title, causes } = this;
    if (causes === undefined) return { detail: `${name}: ${title}`, title, status, name };
    const list = causes.map((cause) => `${cause.description} at ${cause.context}`).join(', ');
    return { causes, detail: list === '' ? title : `${title} Causes: ${list}`, title, status, name };
  }
}

export function badRequest(title: string): Problem {
  return new Problem(400, 'BadRequest', title);
}

export function ruleViolation(title: string, causes: readonly Cause[] = []): Problem {
  return new Problem(409, 'RuleViolation', title, causes);
}

export function stackOverflow(): Problem {
  return new Problem(500, 'StackOverflowError', 'The references lead into a cycle.');
}

export function required<T>(name: string, value: T | undefined): T {
  if (value !== undefined) return value;
  throw new Problem(400, 'MissingRequiredParameter', `The request lacks the required parameter '${name}'.`);
}
