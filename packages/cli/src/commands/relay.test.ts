import { randomUUID } from 'node:crypto';
import { brokerForAddOn, open, record } from '@busway/test-kit';
import { expect, test } from 'vitest';
import { scratch, start } from '../run.test-helper.js';

test('it moves stored and new messages until it is stopped', async () => {
  const [from, to] = [scratch().url, scratch().url];
  const source = await open(from);
  const { received, messages } = await record(await open(to), '#');
  await source.publish('orders', 'stored', { id: 'A', key: 'k' });
  const { child, ended, said } = start(['relay', '--from', from, '--to', to]);
  await said('Relaying # from sqlite to sqlite.');
  await source.publish('orders', 'new', { key: 'k' });
  expect(await received(2)).toEqual(['stored', 'new']);
  expect(messages[0]).toMatchObject({ id: 'A', key: 'k' });
  child.kill('SIGTERM');
  expect(await ended).toMatchObject({ code: 0, out: 'Relayed 2 messages.\n' });
});

test('--no-ordered makes a group that an ordered relay later warns of', async (context) => {
  // On RabbitMQ, order is fixed when the queue is made.
  const { url } = await brokerForAddOn('amqp', context);
  const args = ['relay', '--namespace', randomUUID(), '--from', url, '--to', scratch().url];
  async function errorsOf(...flags) {
    const { child, ended, said } = start([...args, ...flags]);
    await said('Relaying');
    child.kill('SIGTERM');
    return (await ended).err;
  }
  expect(await errorsOf('--no-ordered')).not.toContain('without order');
  expect(await errorsOf()).toMatch(/group adopted without order: #: \w/);
});
