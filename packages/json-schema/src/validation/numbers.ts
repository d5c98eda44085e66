export type Numeric = number | bigint;

export function isNumeric(value: unknown): value is Numeric {
  return typeof value === 'number' || typeof value === 'bigint';
}

export function isInteger(value: unknown): boolean {
  return Number.isInteger(value) || typeof value === 'bigint';
}

/** Whether it is a number beyond 2^53, which may be a double or a bigint. */
export function isBig(value: unknown): value is Numeric {
  return typeof value === 'number' ? Math.abs(value) > Number.MAX_SAFE_INTEGER : typeof value === 'bigint';
}

/** The number as it is written in JSON: `digits` times ten to the `exponent`. */
function decimalOf(value: Numeric): { digits: bigint; exponent: number } {
  if (typeof value === 'bigint') return { digits: value, exponent: 0 };
  const [mantissa = '', exponent = '0'] = String(value).split('e');
  const [whole = '', fraction = ''] = mantissa.split('.');
  return { digits: BigInt(whole + fraction), exponent: Number(exponent) - fraction.length };
}

/** One form for each number: a double beyond 2^53, such as `1e23`, becomes the bigint that its digits spell. */
export function exactly(value: Numeric): Numeric {
  if (typeof value === 'bigint' || !isBig(value)) return value;
  const { digits, exponent } = decimalOf(value);
  return digits * 10n ** BigInt(exponent);
}

/** Divides in decimal, as people mean it: in binary 4.35 is no multiple of 0.01. */
export function multipleTest(divisor: Numeric): (value: Numeric) => boolean {
  const unit = decimalOf(divisor);
  const scale = Number(`1e${-unit.exponent}`);
  const step = Number(unit.digits);
  const hasShortcut = unit.exponent <= 0 && unit.exponent >= -22 && Number.isSafeInteger(step);
  return (value) => {
    if (hasShortcut && typeof value === 'number') {
      const scaled = Math.round(value * scale);
      // Up to 15 digits a double stands for one decimal, and dividing back tells whether it is this one.
      if (Math.abs(scaled) < 1e15) return scaled / scale === value && scaled % step === 0;
    }
    const { digits, exponent } = decimalOf(value);
    const shift = exponent - unit.exponent;
    const power = 10n ** BigInt(Math.abs(shift));
    return (shift >= 0 ? (digits * power) % unit.digits : digits % (unit.digits * power)) === 0n;
  };
}
