// A value that is refused where the schema has a slip was most likely meant for the schema that its author had in mind.
import { factsOf, jsonPointer, SerializationError, withFacts } from '@serdes-kit/core';
import { type AvroType, branchName, childrenOf, reachableTypes } from './schema/model.ts';
import { placeOfField, slipsInField, slipsInType } from './schema/warnings.ts';

/** A type that a path may have led to, and the slip in the last field on the way. */
type Reached = Map<AvroType, string | undefined>;

function slipIn(type: AvroType, own: readonly string[]): string | undefined {
  return type.kind === 'union' ? undefined : slipsInType(type.source, own)[0]?.(`on ${branchName(type)}`);
}

function withBranches(reached: Reached): Reached {
  for (const [type, slip] of reached) {
    if (type.kind === 'union') for (const branch of type.branches) reached.set(branch, slip);
  }
  return reached;
}

/** `step` is one segment of a JSON Pointer, with its slash. */
function follow(reached: Reached, step: string, own: readonly string[]): Reached {
  const next: Reached = new Map();
  for (const [type, slip] of withBranches(reached)) {
    if (type.kind === 'record') {
      const field = type.fields.find(({ name }) => jsonPointer([name]) === step);
      if (field) next.set(field.type, slipsInField(field.source, own)[0]?.(placeOfField(field.name, type.fullName)));
      continue;
    }
    const isEntered = (child: AvroType): boolean => type.kind !== 'union' || `/${branchName(child)}` === step;
    for (const child of childrenOf(type).filter(isEntered)) next.set(child, slip);
  }
  return next;
}

function explained(error: unknown, root: AvroType, own: readonly string[]): unknown {
  if (!(error instanceof SerializationError) || error.code !== 'INVALID_VALUE') return error;
  const { code, message, path = '', cause } = error;
  const steps = path.match(/\/[^/]*/g) ?? [];
  const reached = withBranches(
    steps.reduce((from: Reached, step) => follow(from, step, own), new Map([[root, undefined]])),
  );
  const slip = [...reached].map(([type, inField]) => inField ?? slipIn(type, own)).find(Boolean);
  if (slip === undefined) return error;
  const { reason } = factsOf(error);
  const facts = { reason: reason && `${reason}. The schema has ${slip.replace(/\.$/, '')}` };
  return withFacts(new SerializationError(code, `${message} The schema has ${slip}`, { path, cause }), facts);
}

function hasSlip(type: AvroType, own: readonly string[]): boolean {
  const fields = type.kind === 'record' ? type.fields : [];
  return slipIn(type, own) !== undefined || fields.some(({ source }) => slipsInField(source, own).length > 0);
}

/** Makes the errors of `take` name the slip at their path. For a schema without slips it gives `take` itself. */
export function explaining<Value, Result>(
  root: AvroType,
  take: (value: Value) => Result,
  ownLogicalTypes: readonly string[] = [],
): (value: Value) => Result {
  if (!reachableTypes(root).some((type) => hasSlip(type, ownLogicalTypes))) return take;
  return (value) => {
    try {
      return take(value);
    } catch (error) {
      throw explained(error, root, ownLogicalTypes);
    }
  };
}
