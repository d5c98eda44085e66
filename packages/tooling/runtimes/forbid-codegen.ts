// As Node's --disallow-code-generation-from-strings, but not for avsc, which the tests compare with.
import { canGenerateCode } from '@serdes-kit/core/codec';

globalThis.Function = new Proxy(Function, {
  construct(real, parameters) {
    if (/node_modules[\\/]avsc[\\/]/.test(new Error().stack ?? '')) return new real(...parameters);
    throw new EvalError('Code generation from strings is disallowed.');
  },
});

if (canGenerateCode()) throw new Error('Code generation is still allowed.');
