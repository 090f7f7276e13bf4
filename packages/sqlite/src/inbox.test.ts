import { AsyncLocalStorage } from 'node:async_hooks';
import { once } from 'node:events';
import { setImmediate as turn } from 'node:timers/promises';
import { eventually, open, range, record, until } from '@busway/test-kit';
import { expect, test } from 'vitest';
import { column, count, GROUP, newFile, openClient, start } from './files.test-helper.js';
import { sqlite, sqliteInbox } from './index.js';

const RETRYING = { ...GROUP, retry: { attempts: 3, delayMs: 1 } };

const apply = ({ data }, client) => client.prepare('INSERT INTO effects VALUES (?)').run(String(data));

async function setUp(options = {}) {
  const { path } = newFile();
  const client = openClient(path, 0);
  client.exec('PRAGMA journal_mode = WAL; CREATE TABLE effects (value TEXT)');
  const bus = await open('memory://');
  const inbox = sqliteInbox({ client, name: 'billing', ...options });
  const effects = () => column(client, 'SELECT value FROM effects');
  /** One after the other, each with its data as its id. */
  async function deliver(...ids) {
    for (const id of ids) {
      await bus.publish('jobs', id, { id });
      await bus.idle();
    }
  }
  return { path, client, bus, inbox, effects, deliver };
}

test("a handler that waits its turn does not run in another message's async context", async () => {
  const { inbox } = await setUp();
  const tenant = new AsyncLocalStorage();
  const seen = [];
  const handler = inbox.handler(() => {
    seen.push(tenant.getStore());
    tenant.enterWith('leaked');
  });
  const { signal } = new AbortController();
  await Promise.all([...'abc'].map((id) => tenant.run(id, () => handler({ topic: 'jobs', id, signal }))));
  expect(seen).toEqual([...'abc']);
});

test('repeats that race, on two connections, take effect once', async () => {
  const { path, bus, inbox, effects } = await setUp();
  const inboxes = [inbox, sqliteInbox({ client: openClient(path, 0), name: 'billing' })];
  const slowly = (message, client) => turn().then(() => apply(message, client));
  const members = await Promise.all(
    inboxes.map((each) => bus.subscribe('jobs', each.handler(slowly), { concurrency: 8 })),
  );
  await Promise.all([...range(30), ...range(30)].map((id) => bus.publish('jobs', id, { id: `${id}` })));
  await until(() => members.every((member) => member.stats().handled === 60));
  expect(effects().sort()).toEqual(range(30).map(String).sort());
});

test.for([
  ['throws', () => Promise.reject(new Error('declined'))],
  ['times out', ({ signal }) => once(signal, 'abort')],
])('an attempt that %s leaves nothing, not even what it writes late', async ([, failure]) => {
  const { bus, inbox, effects, deliver } = await setUp();
  const work = async (message, client) => {
    apply({ data: `early ${message.attempt}` }, client);
    if (message.attempt === 1) await failure(message);
    await turn();
    apply({ data: `late ${message.attempt}` }, client);
  };
  await bus.subscribe('jobs', inbox.handler(work), { ...RETRYING, timeoutMs: 500 });
  await deliver('a', 'a');
  expect(effects()).toEqual(['early 2', 'late 2']);
});

test('after kill -9 in a handler, that message alone is handled again', async () => {
  const { path, bus, inbox, effects, deliver } = await setUp();
  await expect(start('crash-in-inbox', path).finished()).rejects.toThrow('SIGKILL');
  expect(effects()).toEqual(['first']);
  await bus.subscribe('jobs', inbox.handler(apply));
  await deliver('first', 'second');
  expect(effects()).toEqual(['first', 'second']);
});

test('the name, the topic and the key tell messages apart', async () => {
  const { client, bus, inbox, effects, deliver } = await setUp();
  const byLetter = sqliteInbox({ client, name: 'audit', key: ({ data }) => data[0] });
  await bus.subscribe('*', inbox.handler(apply));
  await bus.subscribe(
    'jobs',
    byLetter.handler(({ data }) => apply({ data: `audit ${data}` }, client)),
  );
  await deliver('a1', 'a2', 'a1');
  await bus.publish('other', 'other a1', { id: 'a1' });
  await bus.idle();
  expect(effects().sort()).toEqual(['a1', 'a2', 'audit a1', 'other a1']);
});

test('a key that is no string is a dead letter, not a repeat', async () => {
  const { bus, inbox, effects, deliver } = await setUp({ key: ({ data }) => data.missing });
  await bus.subscribe('jobs', inbox.handler(apply), RETRYING);
  await deliver('a', 'b');
  expect(await bus.deadLetters('workers').list()).toHaveLength(2);
  expect(effects()).toEqual([]);
});

test('a message is forgotten after ttlMs, and its mark is swept with no bus on the file', async () => {
  const { client, bus, inbox, effects, deliver } = await setUp({ ttlMs: 1 });
  await bus.subscribe('jobs', inbox.handler(apply));
  await deliver('a', 'b');
  const endsAt = Date.now() + 1;
  await until(() => Date.now() > endsAt);
  await deliver('a');
  expect(effects()).toEqual(['a', 'b', 'a']);
  await bus.publishBatch('jobs', range(200));
  await eventually(() => expect(count(client, `busway_marks WHERE key LIKE '%"b"%'`)).toBe(0));
});

test("record joins the caller's transaction, whose rollback may take the new tables along", async () => {
  const { client, inbox } = await setUp();
  const message = { topic: 'jobs', id: 'a' };
  await expect(inbox.record(client, message)).rejects.toMatchObject({ code: 'INVALID_CONFIG' });
  const firsts = [];
  for (const end of ['ROLLBACK', 'COMMIT', 'COMMIT']) {
    client.exec('BEGIN');
    firsts.push(await inbox.record(client, message));
    client.exec(end);
  }
  expect(firsts).toEqual([true, true, false]);
});

test("a handler's publish commits with its effects, with bus and inbox on one connection", async () => {
  const { client, inbox, effects } = await setUp();
  const bus = await open(sqlite({ client }));
  const work = async (message, transaction) => {
    apply(message, transaction);
    await bus.publish('invoices', `${message.data} ${message.attempt}`, { transaction });
    if (message.attempt === 1) throw new Error('declined');
  };
  const { subscription } = await record(bus, 'jobs', RETRYING, inbox.handler(work));
  const { received } = await record(bus, 'invoices');
  for (const id of ['a', 'a']) await bus.publish('jobs', id, { id, key: id });
  await until(() => subscription.stats().handled === 2);
  await bus.publish('invoices', 'last');
  expect(await received(2)).toEqual(['a 2', 'last']);
  expect(effects()).toEqual(['a']);
});

test('options are checked, and provision: false creates nothing', async () => {
  const { client, inbox } = await setUp({ provision: false });
  expect(() => sqliteInbox({ client })).toThrow('needs a name');
  expect(() => sqliteInbox({ name: 'billing' })).toThrow('needs a client');
  expect(() => sqliteInbox({ client, name: 'billing', ttlMs: 0 })).toThrow('ttlMs');
  const message = { topic: 'jobs', id: 'a', signal: new AbortController().signal };
  await expect(inbox.handler(apply)(message)).rejects.toMatchObject({ code: 'NOT_PROVISIONED' });
  expect(column(client, 'SELECT name FROM sqlite_master')).toEqual(['effects']);
});
