import { setImmediate as turn } from 'node:timers/promises';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { changedMemory, never, open, range, until } from '../../buses.test-helper.js';
import { PermanentError } from '../../errors.js';
import { defineTopic } from '../../topics/topic.js';

const GROUP = { group: 'workers', retry: { delayMs: 0 }, maxWaitMs: 1 };
const dataOf = (messages) => messages.map(({ data }) => data);
const buried = async (bus) =>
  (await bus.deadLetters('workers').list()).map(({ body }) => Number(Buffer.from(body)));

test('whatever fails, only bad messages are buried, the rest are handled, and each key ends in order', async () => {
  const fate = fc.constantFrom(
    'good',
    'good',
    'good',
    'fails once',
    'throws once',
    'poison',
    'permanent',
    'filtered',
  );
  const script = fc.array(
    fc.record({ fate, key: fc.constantFrom('a', 'b', undefined), slow: fc.boolean() }),
    {
      maxLength: 25,
      size: 'max',
    },
  );
  const sizes = fc.record({
    maxSize: fc.integer({ min: 1, max: 6 }),
    concurrency: fc.integer({ min: 1, max: 3 }),
  });
  const property = fc.asyncProperty(script, sizes, async (items, { maxSize, concurrency }) => {
    const ended = [];
    const busyKeys = new Set();
    const tripped = new Set();
    const problems = [];
    let running = 0;
    const trips = ({ data }, when) => items[data].fate === when && !tripped.has(data) && tripped.add(data);
    const watch = {
      async handle({ data }, next) {
        if (items[data].slow) await turn();
        await next();
        ended.push(data);
      },
    };
    async function handle(messages) {
      const keys = new Set(messages.flatMap(({ key }) => key ?? []));
      if (++running > concurrency || messages.length > maxSize) problems.push('over a limit');
      if ([...keys].some((key) => busyKeys.has(key))) problems.push('a key overlaps');
      for (const key of keys) busyKeys.add(key);
      await turn();
      for (const key of keys) busyKeys.delete(key);
      running--;
      const fates = messages.map(({ data }) => items[data].fate);
      if (fates.includes('permanent')) throw new PermanentError('no');
      if (fates.includes('poison') || messages.some((each) => trips(each, 'throws once')))
        throw new Error('no');
      for (const message of messages) if (trips(message, 'fails once')) message.fail(new Error('not now'));
    }

    await using bus = await open();
    const filter = ({ data }) => items[data].fate !== 'filtered';
    const retry = { delayMs: 0, attempts: 12 };
    await bus.subscribeBatch('jobs', handle, { ...GROUP, retry, maxSize, concurrency, filter, use: [watch] });
    await Promise.all(items.map(({ key }, index) => bus.publish('jobs', index, { key })));
    await bus.idle();

    const whose = (...fates) => range(items.length).filter((index) => fates.includes(items[index].fate));
    const ascending = (numbers) => numbers.toSorted((a, b) => a - b);
    expect(problems).toEqual([]);
    expect(ascending(await buried(bus))).toEqual(whose('poison', 'permanent'));
    expect(ascending(ended)).toEqual(whose('good', 'fails once', 'throws once'));
    for (const key of ['a', 'b']) {
      const ofKey = ended.filter((index) => items[index].key === key);
      expect(ofKey).toEqual(ascending(ofKey));
    }
  });
  await fc.assert(property, { seed: 6, numRuns: 60 });
});

test('a throw retries the whole batch in halves, and buries no neighbour even with one attempt', async () => {
  const bus = await open();
  const batches = [];
  function handle(messages) {
    batches.push(dataOf(messages).join(''));
    if (dataOf(messages).includes(2)) throw new Error('two');
  }
  await bus.subscribeBatch('jobs', handle, {
    ...GROUP,
    maxWaitMs: 60_000,
    maxSize: 4,
    retry: { attempts: 1, delayMs: 0 },
  });
  await bus.publishBatch('jobs', range(4));
  await bus.idle();
  expect(batches).toEqual(['0123', '01', '23', '2', '3']);
  expect(await buried(bus)).toEqual([2]);
});

test('a message that cannot be decoded never reaches the batch', async () => {
  const bus = await open();
  const schema = {
    '~standard': { version: 1, validate: (value) => (value === 1 ? { issues: [] } : { value }) },
  };
  const batches = [];
  await bus.subscribeBatch(
    defineTopic('jobs', { schema }),
    (messages) => batches.push(dataOf(messages)),
    GROUP,
  );
  await bus.publishBatch('jobs', range(3));
  await bus.idle();
  expect(batches).toEqual([[0, 2]]);
  expect(await buried(bus)).toEqual([1]);
});

test("timeoutMs is for the handler, not the wait, and aborts each message's signal", async () => {
  const bus = await open();
  let given;
  const stuck = (messages) => {
    given ??= messages;
    return never();
  };
  await bus.subscribeBatch('jobs', stuck, {
    ...GROUP,
    maxWaitMs: 60,
    timeoutMs: 10,
    retry: { attempts: 1, delayMs: 0 },
  });
  await bus.publishBatch('jobs', range(2));
  await bus.idle();
  expect(given.map(({ signal }) => signal.reason.code)).toEqual(['TIMEOUT', 'TIMEOUT']);
  expect(await buried(bus)).toEqual([0, 1]);
});

test('no batch starts while paused, and a message that expires meanwhile is left out', async () => {
  const bus = await open();
  const batches = [];
  const pauser = {
    handle({ data, attempt }, next, subscription) {
      if (data === 'brief' && attempt === 1) subscription.pause();
      return next();
    },
  };
  const subscription = await bus.subscribeBatch('jobs', (all) => batches.push(dataOf(all)), {
    ...GROUP,
    use: [pauser],
  });
  await Promise.all([bus.publish('jobs', 'lasting'), bus.publish('jobs', 'brief', { ttlMs: 300 })]);
  const expiresAt = Date.now() + 300;
  await until(() => Date.now() > expiresAt);
  expect(batches.flat()).not.toContain('brief');
  subscription.resume();
  await bus.idle();
  expect(batches).toEqual([['lasting']]);
  expect(subscription.stats()).toMatchObject({ expired: 1, handled: 1 });
});

test('on a close, what follows a failed message of its key is handed back with it', async () => {
  const bus = await open();
  const handle = (messages) => {
    void subscription.close();
    messages[1].fail(new Error('not now'));
  };
  const subscription = await bus.subscribeBatch('jobs', handle, { ...GROUP, maxSize: 3, maxWaitMs: 60_000 });
  await bus.publishBatch('jobs', range(5), { key: 'one' });
  await until(() => bus.subscriptions().length === 0);
  await subscription.close();
  const rest = [];
  await bus.subscribe('jobs', ({ data }) => rest.push(data), { group: 'workers' });
  await bus.idle();
  expect(rest).toEqual([1, 2, 3, 4]);
});

test('when the consumer breaks, what was gathered comes again in order, and nothing is lost', async () => {
  let inbox;
  const transport = changedMemory((connection) => ({
    consume(request, given) {
      inbox = given;
      return connection.consume(request, given);
    },
  }));
  const bus = await open({}, transport);
  const batches = [];
  async function handle(messages) {
    if (batches.push(dataOf(messages).join('')) > 1) return;
    inbox.fail(new Error('broken'));
    await turn();
  }
  await bus.subscribeBatch('jobs', handle, { ...GROUP, maxSize: 2, maxWaitMs: 60_000, prefetch: 6 });
  await bus.publishBatch('jobs', range(6), { key: 'one' });
  await until(() => batches.length === 4);
  expect(batches).toEqual(['01', '01', '23', '45']);
});

test.each([
  [{ maxSize: 10, prefetch: 5 }, 'must hold a batch'],
  [{ maxSize: 0 }, 'maxSize'],
  [{ once: true }, 'once'],
])('%j is refused', async (options, problem) => {
  await expect((await open()).subscribeBatch('jobs', never, options)).rejects.toThrow(problem);
});
