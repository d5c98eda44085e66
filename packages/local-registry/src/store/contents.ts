import { createHash } from 'node:crypto';
import { canonicalText } from '../formats/canonical.ts';
import type { Content, NewContent, Reference } from './model.ts';

/** The content hash; given an artifact type, the canonical one. References count, in their order. */
export function contentHash(text: string, references: readonly Reference[], canonicalAs?: string): string {
  const hash = createHash('sha256').update(canonicalAs === undefined ? text : canonicalText(canonicalAs, text));
  if (references.length > 0) {
    hash.update(JSON.stringify(references.map(({ groupId = null, ...rest }) => ({ groupId, ...rest }))));
  }
  return hash.digest('hex');
}

/** Stored texts. One text with one list of references has one id, across all artifacts. */
export class Contents {
  readonly #byId = new Map<number, Content>();
  readonly #byHash = new Map<string, Content>();
  #lastId = 0;

  /**
   * The real server uses up an id even for a known text, which can line content ids up with global ids again.
   * Here a known text uses none, so the two stay apart and a test that confuses them fails.
   */
  ensure(content: NewContent, artifactType: string, isDraft: boolean): Content {
    const id = this.#lastId + 1;
    const { text, contentType, references } = content;
    const hash = isDraft ? `draft:${id}` : contentHash(text, references);
    const known = this.#byHash.get(hash);
    if (known !== undefined) return known;
    this.#lastId = id;
    const canonicalHash = isDraft ? hash : contentHash(text, references, artifactType);
    const stored = { id, hash, canonicalHash, isDraft, text, contentType, references: isDraft ? [] : references };
    this.#byId.set(id, stored);
    this.#byHash.set(hash, stored);
    return stored;
  }

  byId(id: number): Content | undefined {
    return this.#byId.get(id);
  }

  byHash(hash: string): Content | undefined {
    return this.#byHash.get(hash);
  }

  keepOnly(used: ReadonlySet<Content>): void {
    for (const content of this.#byId.values()) {
      if (used.has(content)) continue;
      this.#byId.delete(content.id);
      this.#byHash.delete(content.hash);
    }
  }
}
