// The kinds of difference that are Java's doing. Any other difference fails the run.
import { isDeepStrictEqual } from 'node:util';
import { compileReader, namedTypes } from '@serdes-kit/avro/internal';

const NUMBER_WITH_EXPONENT = /\d\.\d+E-?\d+/g;

export const DEPARTURES = [
  {
    reason: 'its JSON encoder writes nothing, which is not JSON, for a record that holds no value. We read that too.',
    explains: ({ check, ours, java }) =>
      check === 'JSON text' && java.value === '' && /^[{},]*$/.test(ours.value.replace(/"\w+":/g, '')),
  },
  {
    reason: 'before JDK 19 it spells some floats and doubles with more digits than needed. The numbers are the same.',
    explains: ({ check, ours, java, writer, value }) =>
      check === 'JSON text' &&
      ours.value.replace(NUMBER_WITH_EXPONENT, '') === java.value?.replace(NUMBER_WITH_EXPONENT, '') &&
      [ours, java].every((json) => isDeepStrictEqual(compileReader(writer)(Buffer.from(json.value), 'json'), value)),
  },
  {
    reason: 'it reads a record as one of another name and no alias, where the specification asks for an error.',
    explains: ({ check, ours, java, writer }) => {
      const name = /but the writer wrote ([\w.]+)\.$/.exec(ours.error ?? '')?.[1];
      const isRecord = namedTypes(writer).some((type) => type.fullName === name && type.kind === 'record');
      return check === 'reader schema' && java.error === undefined && isRecord;
    },
  },
  {
    reason: "it fails to convert a logical type that is a writer's union branch and not in a union for the reader.",
    explains: ({ check, ours, java }) =>
      check === 'reader schema' &&
      ours.error === undefined &&
      /Cannot convert .*expected generic type/s.test(java.error),
  },
  {
    reason:
      "it overlooks the logical type when it promotes, and so reads a decimal's bytes as text or text as a decimal.",
    explains: ({ check, ours }) =>
      check === 'reader schema' &&
      /expects string.* wrote bytes \((big-)?decimal|expects bytes \((big-)?decimal.* wrote string/.test(ours.error),
  },
];
