/** Where a schema with no `$id` is taken to live. The folders give a `../` room to climb. */
export const ROOT_URI: string = `schema:/${'_/'.repeat(16)}root`;

/** Whether a URI is one that we gave a schema for want of an absolute `$id`. */
export function isMadeUp(uri: string): boolean {
  return uri.startsWith('schema:/');
}

export function withoutFragment(reference: string): string {
  return reference.split('#', 1)[0] as string;
}

export function fragmentOf(reference: string): string {
  const fragment = reference.slice(withoutFragment(reference).length + 1);
  try {
    return decodeURIComponent(fragment);
  } catch {
    // A bare `%`, as in `#/definitions/100%`, can only mean itself.
    return fragment;
  }
}

/** The document that a reference names, from `base`. Against a base with no path, such as a URN, it stays as it is. */
export function resolveUri(reference: string, base: string): string {
  const target = withoutFragment(reference);
  if (target === '') return base;
  return URL.canParse(target, base) || URL.canParse(target)
    ? new URL(target, URL.canParse(base) ? base : undefined).href
    : target;
}

/** As `resolveUri`, but with the fragment. */
export function absoluteForm(reference: string, base: string): string {
  return `${resolveUri(reference, base)}#${fragmentOf(reference)}`;
}

function hasFolders({ pathname }: URL): boolean {
  return pathname.startsWith('/');
}

function levelsOf({ pathname }: URL): string[] {
  return pathname.split('/').filter((level) => level !== '');
}

/** The relative reference that leads from `base` to `uri`, if they share a scheme and a host. */
export function relativeUri(uri: string, base: string): string | undefined {
  if (!URL.canParse(uri) || !URL.canParse(base)) return undefined;
  const [to, from] = [new URL(uri), new URL(base)];
  if (to.protocol !== from.protocol || to.host !== from.host || ![to, from].every(hasFolders)) return undefined;
  const [folders, target] = [levelsOf(new URL('.', from)), levelsOf(to)];
  let shared = 0;
  while (shared < folders.length && folders[shared] === target[shared]) shared++;
  return [...folders.slice(shared).fill('..'), ...target.slice(shared)].join('/');
}
