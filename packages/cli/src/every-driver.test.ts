import { brokerForAddOn, eventually, open } from '@busway/test-kit';
import { expect, test } from 'vitest';
import { deadLetter, json } from './run.test-helper.js';

const BROKERS = ['sqlite', 'postgres', 'redis', 'nats', 'amqp', 'kafka', 'mqtt', 'aws', 'gcp-pubsub'];
/** What gives durable groups, where the plain URL does not. */
const PARAMETERS = { mqtt: '?groups=single-member' };

test.for(BROKERS)(
  'an operator finds and redrives a message on %s',
  { timeout: 180_000 },
  async (name, context) => {
    const broker = await brokerForAddOn(name, context);
    const url = broker.url + (PARAMETERS[name] ?? '');
    const namespace = `cli${Date.now()}`;
    const busway = (line, input) => json([...line.split(' '), '--namespace', namespace], { url, input });
    const bus = await open(url, { namespace });
    await deadLetter(bus, 'billing', [['orders', 'failed', { id: 'A-1' }]]);

    expect(await busway('doctor')).toMatchObject([{ driver: bus.driver, error: null }]);
    expect(await busway('dlq list -g billing')).toMatchObject([
      { id: 'A-1', topic: 'orders', data: 'failed' },
    ]);
    expect(await busway('dlq redrive -g billing')).toMatchObject([{ redriven: 1 }]);
    expect(await busway('pub orders', '"new"\n')).toMatchObject([{ published: 1 }]);
    const sources = [{ name: 'orders', backlog: bus.capabilities.backlog ? 2 : null }];
    await eventually(async () =>
      expect(await busway('stats -g billing orders')).toMatchObject([{ sources }]),
    );
    const taken = await busway('sub orders -g billing -n 2');
    expect(taken.map(({ data }) => data).sort()).toEqual(['failed', 'new']);
    expect(await busway('group delete billing orders --yes')).toEqual([
      { group: 'billing', deleted: ['orders'] },
    ]);
  },
);
