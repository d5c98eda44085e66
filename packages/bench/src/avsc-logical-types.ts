// avsc has no logical types of its own. These give it the values that we read and write, with no check but the kind.

const DAY_MILLIS = 86_400_000;

type LogicalTypeClass = new (schema: { scale?: number }, options: object) => object;

export function avscLogicalTypes(LogicalType: LogicalTypeClass): Record<string, LogicalTypeClass> {
  class Decimal extends LogicalType {
    static scales = new WeakMap<object, number>();

    constructor(schema: { scale?: number }, options: object) {
      super(schema, options);
      Decimal.scales.set(this, schema.scale ?? 0);
    }

    _fromValue(bytes: Buffer): string {
      const scale = Decimal.scales.get(this) as number;
      const unscaled = BigInt.asIntN(8 * bytes.length, BigInt(`0x${bytes.toString('hex')}`));
      const digits = String(unscaled < 0n ? -unscaled : unscaled).padStart(scale + 1, '0');
      return `${unscaled < 0n ? '-' : ''}${digits.slice(0, -scale)}.${digits.slice(-scale)}`;
    }

    _toValue(text: unknown): Buffer | undefined {
      if (typeof text !== 'string') return undefined;
      const [whole, fraction = ''] = text.split('.');
      const unscaled = BigInt(whole + fraction.padEnd(Decimal.scales.get(this) as number, '0'));
      const size = (unscaled.toString(2).length >> 3) + 1;
      const hex = BigInt.asUintN(8 * size, unscaled).toString(16);
      return Buffer.from(hex.padStart(2 * size, '0'), 'hex');
    }
  }

  class Day extends LogicalType {
    _fromValue(days: number): string {
      return new Date(days * DAY_MILLIS).toISOString().slice(0, 10);
    }

    _toValue(text: unknown): number | undefined {
      return typeof text === 'string' ? Date.parse(text) / DAY_MILLIS : undefined;
    }
  }

  class Timestamp extends LogicalType {
    _fromValue(millis: number): Date {
      return new Date(millis);
    }

    _toValue(date: unknown): number | undefined {
      return date instanceof Date ? date.getTime() : undefined;
    }
  }

  return { decimal: Decimal, date: Day, 'timestamp-millis': Timestamp };
}
