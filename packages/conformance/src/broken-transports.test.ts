import { connect } from '@busway/core';
import { memoryDriver } from '@busway/core/internal';
import { describe, expect, test } from 'vitest';
import { CONCURRENT, EXCLUSIVE, TIMED } from './catalogue.js';
import { Lab } from './lab.js';
import { expectRefusal } from './rules/refusals.js';

const URL = 'memory://broken';
const RULES = Object.values({ ...TIMED, ...CONCURRENT, ...EXCLUSIVE }).flat();

/** The memory transport, with `send` and the consumer replaced by what the fault makes of them. */
function driverWith({
  send = (real, batch) => real(batch),
  consume = (real, request, sink) => real(request, sink),
}) {
  return {
    schemes: ['memory'],
    create(url) {
      const transport = memoryDriver.create(url);
      const connect = async (context) => {
        const connection = await transport.connect(context);
        return {
          ...connection,
          consume: (request, sink) => consume(connection.consume, request, sink),
          async producer(topic) {
            const producer = await connection.producer(topic);
            return { send: (batch) => send(producer.send, batch) };
          },
        };
      };
      return { ...transport, connect };
    },
  };
}

/** An object that acts as `real` but for `changes`. */
function changed(real, changes) {
  return new Proxy(real, {
    get(_, name) {
      const value = name in changes ? changes[name] : real[name];
      return typeof value === 'function' ? value.bind(real) : value;
    },
  });
}

const FAULTS = [
  {
    name: 'acknowledges on delivery',
    caughtBy: 'when close runs out of time it aborts the handler and leaves its message',
    async consume(real, request, sink) {
      const deliver = (message, receipt) => {
        void consumer.then((opened) => opened.ack([receipt]));
        sink.deliver(message, receipt);
      };
      const consumer = real(request, changed(sink, { deliver }));
      return consumer;
    },
  },
  {
    name: 'never acknowledges',
    caughtBy: 'what a member has handled is not delivered again',
    consume: async (real, request, sink) => changed(await real(request, sink), { ack: async () => {} }),
  },
  {
    name: 'drops one message of a batch',
    caughtBy: 'a confirmed publish is on the broker, even if its bus closes at once',
    send: (real, batch) => real(batch.slice(0, -1)),
  },
  {
    name: 'sends twice',
    caughtBy: '5,000 messages across 50 members are each handled once',
    send: (real, batch) => real([...batch, batch[0]]),
  },
  {
    name: 'reorders a batch',
    caughtBy: '1,000 messages over 16 keys stay in order across members, through retries',
    send: (real, batch) => real(batch.toReversed()),
  },
  {
    name: 'spreads an ordered topic over all members',
    caughtBy: 'an ordered topic keeps its order when the active member leaves',
    consume: (real, request, sink) =>
      real({ ...request, sources: request.sources.map(({ name }) => ({ name })) }, sink),
  },
  {
    name: 'loses headers',
    caughtBy: 'id, key, version, timestamp and headers arrive exactly',
    send: (real, batch) => real(batch.map((message) => ({ ...message, headers: undefined }))),
  },
  {
    name: 'loses the version',
    caughtBy: 'id, key, version, timestamp and headers arrive exactly',
    send: (real, batch) => real(batch.map((message) => ({ ...message, version: undefined }))),
  },
  {
    name: 'fetches without a limit',
    caughtBy: 'a backlog stays on the broker',
    consume: (real, request, sink) => real(request, changed(sink, { room: Infinity })),
  },
];

async function run(check, fault) {
  const driver = driverWith(fault);
  const lab = new Lab(
    { url: URL, leaseMs: 0, patienceMs: 4_000 },
    driver.create(URL).capabilities,
    (url, options) => connect(url, { drivers: [driver], ...options }),
  );
  try {
    await check(lab);
  } finally {
    await lab.close();
  }
}

describe.concurrent('the suite catches a transport that', () => {
  test.each(FAULTS)('$name', async (fault) => {
    const rule = RULES.find(({ title }) => title === fault.caughtBy);
    await run(rule.run, {});
    await expect(run(rule.run, fault)).rejects.toThrow(/^Waited \d+ ms for|^expected /);
  });

  test('has a feature that it should refuse', async () => {
    await run((lab) => expectRefusal(lab, 'replay'), {});
    await expect(run((lab) => expectRefusal(lab, 'delay'), {})).rejects.toThrow('should have been refused');
  });
});
