import { canGenerateCode } from '@serdes-kit/core/codec';
import { whenAjvIsLoaded } from '@serdes-kit/json-schema/internal/ajv';
import type { AjvCompiler } from './ajv-compiler.ts';
import { interpret, type Slot, type Subschemas } from './checks.ts';
import { repeats } from './equality.ts';
import type { Accepts, Check, SchemaNode } from './node.ts';

/** A verdict that took more calls than this is remembered until the value is done. */
const CALLS_WORTH_REMEMBERING = 32;

/** Gives verdicts for the nodes of one graph: by ajv's code where code can be generated, and else by plain functions. */
export class Engine implements Subschemas {
  readonly #slots = new Map<SchemaNode, Slot>();
  readonly #remembered: Map<unknown, boolean>[] = [];
  #ajv: AjvCompiler | undefined;
  #wantsAjv = false;
  #calls = 0;

  readonly accepts: Accepts = (node, value) => this.slotOf(node).check(value);

  /** Call it when a value is done, whichever checks were used on it. */
  forget(): void {
    while (this.#remembered.length > 0) this.#remembered.pop()?.clear();
    repeats.forget();
  }

  slotOf(node: SchemaNode): Slot {
    let slot = this.#slots.get(node);
    if (slot === undefined) {
      slot = { check: (value) => this.#compile(node)(value) };
      this.#slots.set(node, slot);
    }
    return slot;
  }

  #compile(node: SchemaNode): Check {
    const check = (canGenerateCode() ? this.#generate(node) : undefined) ?? interpret(node, this);
    this.slotOf(node).check = node.isRecursive ? this.#remembering(check) : check;
    return this.slotOf(node).check;
  }

  #generate(node: SchemaNode): Check | undefined {
    if (!this.#wantsAjv) {
      this.#wantsAjv = true;
      whenAjvIsLoaded((Compiler) => {
        this.#ajv = new Compiler(this);
        for (const [each, slot] of this.#slots) slot.check = (value) => this.#compile(each)(value);
      });
    }
    return this.#ajv?.compile(node);
  }

  /** When two branches of a recursive schema both descend, the time would double with each level of the value. */
  #remembering(check: Check): Check {
    const verdicts = new Map<unknown, boolean>();
    return (value) => {
      const before = this.#calls++;
      const known = verdicts.size === 0 ? undefined : verdicts.get(value);
      if (known !== undefined) return known;
      const verdict = check(value);
      if (this.#calls - before > CALLS_WORTH_REMEMBERING) {
        if (verdicts.set(value, verdict).size === 1) this.#remembered.push(verdicts);
        this.#calls = before + 1;
      }
      return verdict;
    };
  }
}
