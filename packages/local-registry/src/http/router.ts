import { badRequest, Problem } from '../problem.ts';
import type { Api } from './api.ts';
import type { Operation } from './operations.ts';

interface Branch {
  readonly next: Map<string, Branch>;
  readonly operations: Map<string, Operation>;
  /** The name of the path parameter that leads here. */
  readonly parameter: string | undefined;
}

export interface Route {
  readonly operation: Operation;
  readonly parameters: Readonly<Record<string, string>>;
}

// No literal segment holds a slash, so this key cannot collide with one.
const ANY = '/';

function decode(segment: string): string {
  try {
    return decodeURIComponent(segment);
  } catch {
    throw badRequest(`The path segment '${segment}' is not well percent-encoded.`);
  }
}

export function createRouter({ basePath, operations }: Api): (method: string, path: string) => Route {
  const root: Branch = { next: new Map(), operations: new Map(), parameter: undefined };
  for (const operation of operations) {
    const [, method, path] = operation;
    let branch = root;
    for (const segment of (basePath + path).split('/')) {
      const parameter = segment.startsWith('{') ? segment.slice(1, -1) : undefined;
      const key = parameter === undefined ? segment : ANY;
      const child = branch.next.get(key) ?? { next: new Map(), operations: new Map(), parameter };
      branch.next.set(key, child);
      branch = child;
    }
    branch.operations.set(method, operation);
  }

  return (method, path) => {
    const parameters: Record<string, string> = {};
    let branch: Branch | undefined = root;
    for (const segment of (path.endsWith('/') ? path.slice(0, -1) : path).split('/')) {
      branch = branch?.next.get(segment) ?? (segment === '' ? undefined : branch?.next.get(ANY));
      if (branch?.parameter !== undefined) parameters[branch.parameter] = decode(segment);
    }
    if (!branch?.operations.size) {
      throw new Problem(404, 'NotFound', `There is no resource at ${path}. The API is under ${basePath}.`);
    }
    const operation = branch.operations.get(method === 'HEAD' ? 'GET' : method);
    if (operation === undefined) throw new Problem(405, 'NotAllowed', `${path} does not take ${method}.`);
    return { operation, parameters };
  };
}
