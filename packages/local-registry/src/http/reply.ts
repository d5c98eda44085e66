export interface Reply {
  readonly status: number;
  readonly headers?: Readonly<Record<string, string>>;
  readonly body?: string;
}

export const NO_CONTENT: Reply = { status: 204 };

const JSON_HEADERS = { 'content-type': 'application/json' };

export function json(value: unknown, status: number = 200): Reply {
  return { status, headers: JSON_HEADERS, body: JSON.stringify(value) };
}

/** Stored text. Header values come from users too, so whatever a header cannot hold is percent-encoded. */
export function text(body: string, headers: Readonly<Record<string, string | undefined>>): Reply {
  const safe: Record<string, string> = {};
  for (const [name, value] of Object.entries(headers)) {
    if (value !== undefined) safe[name] = value.toWellFormed().replace(/[^ -~]+/g, encodeURIComponent);
  }
  return { status: 200, headers: safe, body };
}
