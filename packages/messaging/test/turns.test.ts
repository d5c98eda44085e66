import fc from 'fast-check';
import { expect, test } from 'vitest';
import { Queue } from '../src/queue.ts';
import { Turns } from '../src/sending/turns.ts';

const steps = fc.array(fc.tuple(fc.constantFrom('call', 'call', 'ready', 'ready', 'end', 'tick'), fc.nat()), {
  maxLength: 80,
  size: 'max',
});

test('calls start in order for each destination, within the limit, and all that are not given up do start', async () => {
  async function holds(limit, plan) {
    const [turns, calls, started] = [new Turns(limit), [], []];
    function ready(call) {
      if (call === undefined || call.isReady || call.isOver) return;
      call.isReady = true;
      turns.ready(call.ticket, () => {
        if (!call.isOver) started.push(call);
        expect(started.filter(({ isOver }) => !isOver).length).toBeLessThanOrEqual(limit);
      });
    }
    function end(call) {
      if (call === undefined || call.isOver) return;
      call.isOver = true;
      turns.giveBack(call.ticket);
    }
    for (const [step, choice] of plan) {
      if (step === 'call') calls.push({ order: calls.length, ticket: turns.take(`to ${choice % 3}`) });
      else if (step === 'tick') await null;
      else ({ ready, end })[step](calls[choice % calls.length]);
    }
    for (const call of calls.toReversed()) ready(call);
    for (const _ of calls) {
      await null;
      started.forEach(end);
    }
    expect(calls.filter(({ isOver }) => !isOver)).toEqual([]);
    for (const destination of ['to 0', 'to 1', 'to 2']) {
      const orders = started.filter(({ ticket }) => ticket.destination === destination).map(({ order }) => order);
      expect(orders).toEqual(orders.toSorted((first, second) => first - second));
    }
  }
  await fc.assert(fc.asyncProperty(fc.integer({ min: 1, max: 4 }), steps, holds), { seed: 16, numRuns: 400 });
});

test('a queue behaves as an array does', () => {
  function holds(plan) {
    const [queue, model] = [new Queue(), []];
    for (const [pushes, shifts] of plan) {
      for (let item = 0; item < pushes; item++) queue.push(model[model.push(item) - 1]);
      expect(Array.from({ length: shifts }, () => queue.shift())).toEqual(
        Array.from({ length: shifts }, () => model.shift()),
      );
      expect([queue.length, queue.first]).toEqual([model.length, model[0]]);
    }
    const isOdd = (item) => item % 2 === 1;
    expect([queue.remove(isOdd), queue.remove(() => true)]).toEqual([
      model.filter(isOdd),
      model.filter((item) => !isOdd(item)),
    ]);
  }
  fc.assert(fc.property(fc.array(fc.tuple(fc.nat(150), fc.nat(150))), holds), { seed: 16, numRuns: 50 });
});
