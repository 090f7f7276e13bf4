import { setTimeout as sleep } from 'node:timers/promises';
import { bytes, defineRequest } from '@busway/core';
import { expect } from 'vitest';
import { failure, type Lab, range } from '../lab.js';
import { meets } from '../needs.js';
import { startProgram } from '../processes.js';
import type { Rule } from '../rule.js';

const aNumber = {
  '~standard': {
    version: 1,
    validate: (value: unknown) =>
      typeof value === 'number' ? { value } : { issues: [{ message: 'not a number' }] },
  },
} as const;
const double = defineRequest<number, number>('double', { schema: aNumber, reply: aNumber });

/** A bus that has asked once, so that its reply address is open and a short timeout means something. */
async function warmCaller(lab: Lab) {
  const bus = await lab.bus();
  await bus.respond('ping', () => 'pong');
  expect(await bus.request('ping', null, { timeoutMs: 2 * lab.patienceMs })).toBe('pong');
  return bus;
}

export const requestRules: Rule[] = [
  {
    title:
      'of 50 requests answered in reverse, one times out, one is aborted, and each of the rest gets its own reply',
    async run(lab) {
      const [responder, caller] = [await lab.bus(), await warmCaller(lab)];
      const answers: (() => void)[] = [];
      const holdBack = ({ data }: { data: number }) =>
        new Promise<number>((resolve) => answers.push(() => resolve(2 * data)));
      await responder.respond(double, holdBack, { concurrency: 50 });
      const giveUp = new AbortController();
      const patient = { id: 'shared', timeoutMs: 3 * lab.patienceMs };
      const aborted = failure(caller.request(double, -1, { ...patient, signal: giveUp.signal }));
      const replies = Promise.all(range(48).map((number) => caller.request(double, number, patient)));
      await lab.until(() => answers.length === 49, '49 requests');
      expect(await failure(caller.request(double, -2, { timeoutMs: 500 }))).toMatchObject({
        code: 'TIMEOUT',
      });
      giveUp.abort();
      expect(await aborted).toMatchObject({ code: 'ABORTED' });
      for (const answer of answers.reverse()) answer();
      expect(await replies).toEqual(range(48).map((number) => 2 * number));
    },
  },
  {
    title:
      'three processes each get their own replies from two responders, who share the requests where they can',
    uses: 'processes',
    async run(lab) {
      const count = lab.scaled(100);
      let runs = 0;
      let shared = true;
      for (const bus of [await lab.bus(), await lab.bus()]) {
        const echo = ({ data }: { data: unknown }) => {
          runs++;
          return data;
        };
        shared = (await bus.respond('echo', echo, { concurrency: 10 })).group !== undefined;
      }
      const callers = range(3).map(() => startProgram(lab, 'ask', { count }));
      for (const caller of callers) {
        await caller.printed(`${count} replies were my own`);
        expect(await caller.exited, caller.lines.join(' | ')).toBe(0);
      }
      if (lab.capabilities.groups !== 'none') expect(shared).toBe(true);
      await lab.until(() => runs >= (shared ? 3 : 6) * count, 'every responder to have run');
      expect(runs).toBe((shared ? 3 : 6) * count);
    },
  },
  {
    title: "a responder's error is REMOTE_ERROR, and the request is neither retried nor dead-lettered",
    async run(lab) {
      const bus = await lab.bus({ retry: { attempts: 5, delayMs: 0 } });
      let runs = 0;
      const subscription = await bus.respond(double, ({ data }) => {
        runs++;
        if (data === 13) throw new Error('unlucky: ü');
        return data === 0 ? ('zero' as never) : 2 * data;
      });
      const options = { timeoutMs: 2 * lab.patienceMs };
      expect(await failure(bus.request(double, 13, options))).toMatchObject({
        code: 'REMOTE_ERROR',
        message: 'unlucky: ü',
      });
      for (const data of [0, 'no number']) {
        const error = await failure(bus.request('double', data, options));
        expect(error).toMatchObject({
          code: 'REMOTE_ERROR',
          message: expect.stringContaining('not a number'),
        });
      }
      expect(await bus.request(double, 4, options)).toBe(8);
      expect(runs).toBe(3);
      expect(subscription.stats()).toMatchObject({ failed: 3, retried: 0, deadLettered: 0 });
    },
  },
  {
    title: "a reply arrives exactly, up to the largest size, and meets the caller's schema",
    async run(lab) {
      const bus = await lab.bus();
      const { maxMessageBytes } = lab.capabilities;
      const options = { timeoutMs: 2 * lab.patienceMs };
      const fill = defineRequest<Uint8Array, Uint8Array>('fill', { codec: bytes });
      const filled = (size: number) => Buffer.alloc(size, Uint8Array.from(range(256)));
      const ask = (size: number) => bus.request(fill, Buffer.from(String(size)), options);
      await bus.respond(fill, ({ data }) => filled(Number(Buffer.from(data).toString())));
      await bus.respond('double', ({ data, key, headers }) =>
        data === null ? undefined : [data, key, headers],
      );

      for (const size of [0, 256, maxMessageBytes]) expect(filled(size).equals(await ask(size))).toBe(true);
      expect(await failure(ask(maxMessageBytes + 1))).toMatchObject({ code: 'REMOTE_ERROR' });
      expect(await bus.request('double', null, options)).toBeUndefined();
      const labelled = { ...options, key: 'k', headers: { Trace: 'é' } };
      expect(await bus.request('double', 1, labelled)).toEqual([1, 'k', { Trace: 'é' }]);
      expect(await failure(bus.request(double, 1, options))).toMatchObject({ code: 'INVALID_MESSAGE' });
    },
  },
  {
    title: 'a request past its deadline is not handled, and a reply to a caller that has gone harms nothing',
    async run(lab) {
      const [responder, caller, leaver] = [await lab.bus(), await warmCaller(lab), await lab.bus()];
      const gate = lab.gate();
      const seen: number[] = [];
      const subscription = await responder.respond(double, async ({ data }) => {
        if (seen.push(data) === 1) await gate.opened;
        return 2 * data;
      });
      const abandoned = failure(leaver.request(double, 1, { timeoutMs: 10 * lab.patienceMs }));
      await lab.until(() => seen.length === 1, 'the first request', 2 * lab.patienceMs);
      await leaver.close();
      expect(await abandoned).toMatchObject({ code: 'CLOSED' });
      expect(await failure(caller.request(double, 2, { timeoutMs: 300 }))).toMatchObject({ code: 'TIMEOUT' });
      // An expiry is in whole milliseconds of another clock.
      await sleep(20);
      gate.open();
      expect(await caller.request(double, 3, { timeoutMs: lab.patienceMs })).toBe(6);
      await responder.idle();
      expect(seen).toEqual([1, 3]);
      expect(subscription.stats().failed).toBe(0);
      expect(lab.errors).toEqual([]);
    },
  },
  {
    title: 'no pattern sees a reply, and a handler may ask while its bus closes',
    async run(lab) {
      const [responder, caller] = [await lab.bus(), await lab.bus()];
      const source = meets(lab.capabilities, 'wildcards') ? '#' : ['double', 'jobs', 'last'];
      const { messages, received } = await lab.record(responder, source);
      await responder.respond(double, ({ data }) => 2 * data);
      let reply: number | undefined;
      await caller.subscribe('jobs', async () => {
        void caller.close({ timeoutMs: 3 * lab.patienceMs });
        reply = await caller.request(double, 21, { timeoutMs: 2 * lab.patienceMs });
      });
      await responder.publish('jobs', 1);
      await lab.until(() => reply === 42, 'the reply', 2 * lab.patienceMs);
      await responder.publish('last', 1);
      await received(3);
      expect(messages.map(({ topic }) => topic).sort()).toEqual(['double', 'jobs', 'last']);
    },
  },
];

export const requestOutageRule: Rule = {
  title: 'requests work again when the broker comes back empty',
  uses: 'broker',
  async run(lab) {
    const bus = await warmCaller(lab);
    await lab.target.broker?.kill();
    await lab.target.broker?.restart({ wipe: true });
    const answered = () => bus.request('ping', null, { timeoutMs: 2_000 }).catch(() => undefined);
    await lab.until(answered, 'an answer', 3 * lab.patienceMs);
  },
};
