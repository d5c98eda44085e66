/** A reason for a refusal, in the registry's words. */
export interface Difference {
  readonly description: string;
  /** A path into the schema. */
  readonly context: string;
}
