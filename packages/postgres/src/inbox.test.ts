import { AsyncLocalStorage } from 'node:async_hooks';
import { startBroker } from '@busway/brokers';
import { crashGuard, idempotency } from '@busway/middleware';
import { eventually, open, range, record, until } from '@busway/test-kit';
import { afterAll, describe, expect, test } from 'vitest';
import { postgresInbox, postgresStore } from './index.js';
import { failure, group, newPool, newSchema } from './schemas.test-helper.js';

const server = await startBroker('postgres', { own: true });
afterAll(() => server.stop());

const MINUTE = 60_000;

describe('postgresInbox', () => {
  const message = (id, signal = new AbortController().signal) => ({ topic: 't', id, signal });

  async function setUp(poolOptions = {}) {
    const place = newSchema(server);
    const { schema } = place;
    const pool = newPool(server.url, poolOptions);
    await pool.query(`CREATE TABLE public.${schema} (id text)`);
    return {
      ...place,
      pool,
      inbox: postgresInbox({ pool, schema, name: group }),
      write: ({ id }, client) => client.query(`INSERT INTO public.${schema} VALUES ($1)`, [id]),
      effects: async () =>
        (await place.rows(`SELECT id FROM public.${schema} ORDER BY id`)).map(({ id }) => id),
    };
  }

  test("another broker's duplicates take effect once for each name", async () => {
    const { inbox, write, effects, pool, schema } = await setUp();
    const bus = await open('memory://');
    await bus.subscribe('t', inbox.handler(write), { group, concurrency: 8 });
    await Promise.all([...'aaaabbbb'].map((id) => bus.publish('t', 1, { id })));
    await bus.idle();
    expect(await effects()).toEqual(['a', 'b']);
    await postgresInbox({ pool, schema, name: 'audit' }).handler(write)(message('a'));
    expect(await effects()).toEqual(['a', 'a', 'b']);
  });

  test('a duplicate waits for the first, and takes over when that fails', async () => {
    const { inbox, write, effects, count } = await setUp();
    let second;
    const first = inbox.handler(async (each, client) => {
      await write(each, client);
      second = inbox.handler(write)(each);
      await until(() => count('pg_locks WHERE NOT granted'));
      throw new Error('no');
    });
    await expect(first(message('a'))).rejects.toThrow('no');
    await second;
    expect(await effects()).toEqual(['a']);
  });

  test.each([
    ['throws', () => Promise.reject(new Error('no')), 'no'],
    [
      'swallows a failed statement',
      (client) => client.query('SELECT 1/0').catch(() => {}),
      'rolled all of it back',
    ],
    [
      'loses its connection in a statement',
      (client) => client.query('SELECT pg_terminate_backend(pg_backend_pid())'),
      'terminat',
    ],
    [
      'loses its connection between statements',
      (client, rows) =>
        Promise.all([
          new Promise((resolve) => client.once('end', resolve)),
          rows(`SELECT pg_terminate_backend(${client.processID})`),
        ]),
      'not queryable',
    ],
  ])('a handler that %s leaves nothing, and its retry counts', async (_, mishap, text) => {
    const { inbox, write, effects, rows } = await setUp({ max: 1 });
    const failing = inbox.handler((each, client) => write(each, client).then(() => mishap(client, rows)));
    await expect(failing(message('a'))).rejects.toThrow(text);
    expect(await effects()).toEqual([]);
    await inbox.handler(write)(message('a'));
    expect(await effects()).toEqual(['a']);
  });

  test.each([
    ['timed out', () => new Promise(() => {})],
    ['thrown', () => Promise.reject(new Error('no'))],
  ])('a handler that has %s can write no more', async (_, mishap) => {
    const { inbox, write, effects } = await setUp({ max: 1 });
    await inbox.handler(() => {})(message('creates the schema'));
    const bus = await open('memory://');
    let stale;
    const handler = inbox.handler(async (each, client) => {
      await write(each, client);
      if (stale) return;
      stale = client;
      await mishap();
    });
    await bus.subscribe('t', handler, { group, timeoutMs: 500 });
    await bus.publish('t', 1, { id: 'a' });
    await bus.idle();
    await expect(write({ id: 'late' }, stale)).rejects.toThrow('not queryable');
    expect(await effects()).toEqual(['a']);
  });

  test.each([
    ['throws', () => Promise.reject(new Error('no'))],
    ['meets a failed statement', (client) => client.query('SELECT 1/0')],
    ['swallows a failed statement', (client) => client.query('SELECT 1/0').catch(() => {})],
  ])('the connection of a handler that %s is used again', async (_, mishap) => {
    const { inbox, write, effects } = await setUp({ max: 1 });
    const sessions = new Set();
    const failing = inbox.handler(async (each, client) => {
      sessions.add(client.processID);
      await write(each, client);
      await mishap(client);
    });
    for (const id of 'abc') await expect(failing(message(id))).rejects.toThrow();
    expect(sessions.size).toBe(1);
    expect(await effects()).toEqual([]);
  });

  test("work that a failed handler left running cannot write in the next message's transaction", async () => {
    const { inbox, write, effects } = await setUp({ max: 1 });
    let stale;
    const failing = inbox.handler((_, client) => {
      stale = client;
      throw new Error('no');
    });
    await expect(failing(message('a'))).rejects.toThrow('no');
    await inbox.handler(async (each, client) => {
      await expect(write({ id: 'stale' }, stale)).rejects.toThrow('has ended');
      expect(await new Promise((resolve) => stale.query('SELECT 1', resolve))).toMatchObject(
        failure('CLOSED'),
      );
      await write(each, client);
    })(message('b'));
    expect(await effects()).toEqual(['b']);
  });

  test('a handler that fails while its statement runs on does not hold up the next', async () => {
    const { inbox, write, effects } = await setUp({ max: 1 });
    const failing = inbox.handler((_, client) => {
      client.query('SELECT pg_sleep(60)').catch(() => {});
      throw new Error('no');
    });
    await expect(failing(message('a'))).rejects.toThrow('no');
    await inbox.handler(write)(message('b'));
    expect(await effects()).toEqual(['b']);
  });

  test("a handler and its callbacks never run in another message's async context", async () => {
    const { inbox } = await setUp({ max: 1 });
    const tenant = new AsyncLocalStorage();
    const seen = [];
    const handler = inbox.handler(async (_, client) => {
      seen.push(tenant.getStore());
      await new Promise((resolve) => client.query('SELECT 1', () => resolve(seen.push(tenant.getStore()))));
      tenant.enterWith('leaked');
    });
    await Promise.all([...'abc'].map((id) => tenant.run(id, () => handler(message(id)))));
    expect(seen.join('')).toBe('aabbcc');
  });

  test("record joins the caller's transaction, even on a pool's only client", async () => {
    const { inbox, pool } = await setUp({ max: 1 });
    const client = await pool.connect();
    const outcomes = [];
    try {
      for (const end of ['ROLLBACK', 'COMMIT', 'COMMIT']) {
        await client.query('BEGIN');
        outcomes.push(await inbox.record(client, message('a')));
        await client.query(end);
      }
      for (const outside of [client, pool])
        await expect(inbox.record(outside, message('b'))).rejects.toMatchObject(
          failure('INVALID_CONFIG', 'BEGIN'),
        );
    } finally {
      client.release();
    }
    expect(outcomes).toEqual([true, true, false]);
  });

  test('what a handler publishes commits with it', async () => {
    const { inbox, openBus } = await setUp();
    const bus = await openBus();
    const { received } = await record(bus, 'out');
    const handler = inbox.handler(async ({ id }, transaction) => {
      await bus.publish('out', id, { transaction });
      if (id === 'bad') throw new Error('no');
    });
    await expect(handler(message('bad'))).rejects.toThrow('no');
    for (const id of 'aab') await handler(message(id));
    expect(await received(2)).toEqual(['a', 'b']);
  });

  test('with provision: false its tables must exist', async () => {
    const { pool, schema, write, openBus, effects } = await setUp();
    const handler = postgresInbox({ pool, schema, name: group, provision: false }).handler(write);
    await expect(handler(message('a'))).rejects.toMatchObject(failure('NOT_PROVISIONED', schema));
    await openBus();
    await handler(message('a'));
    expect(await effects()).toEqual(['a']);
  });
});

describe('postgresStore', () => {
  function setUp() {
    const place = newSchema(server);
    const options = { pool: newPool(server.url), schema: place.schema };
    return { ...place, options, store: postgresStore(options) };
  }

  test('it changes a value only from the expected one', async () => {
    const { store } = setUp();
    for (const text of ['plain', '', `"]] ' \n\0 %s ü`, 'long'.repeat(2_000)]) {
      const key = `key ${text}`;
      expect(await store.compareAndSet(key, text, 'no', MINUTE)).toBe(false);
      expect(await store.compareAndSet(key, undefined, text, MINUTE)).toBe(true);
      expect(await store.compareAndSet(key, undefined, 'no', MINUTE)).toBe(false);
      expect(await store.compareAndSet(key, 'other', undefined, MINUTE)).toBe(false);
      expect(await store.get(key)).toBe(text);
      expect(await store.compareAndSet(key, text, undefined, MINUTE)).toBe(true);
      expect(await store.get(key)).toBeUndefined();
    }
  });

  test.each(['read\\ committed', 'serializable'])(
    'a refused statement costs no connection under %s',
    async (level) => {
      const { schema, rows } = newSchema(server);
      const pool = newPool(server.url, { max: 1, options: `-c default_transaction_isolation=${level}` });
      const store = postgresStore({ pool, schema });
      const session = async () => (await pool.query('SELECT pg_backend_pid()')).rows;
      await store.get('creates the schema');
      await rows("ALTER TABLE marks ADD CHECK (value NOT LIKE '%bad%')");
      const before = await session();
      await expect(store.compareAndSet('key', undefined, 'bad', MINUTE)).rejects.toThrow('check constraint');
      expect(await session()).toEqual(before);
    },
  );

  test('one of many wins', async () => {
    const { store } = setUp();
    for (const expected of [undefined, 'after undefined']) {
      const won = await Promise.all(
        range(20).map(() => store.compareAndSet('race', expected, `after ${expected}`, MINUTE)),
      );
      expect(won.filter(Boolean)).toHaveLength(1);
    }
  });

  test('a value expires by its latest ttlMs, and is swept with no bus', async () => {
    const { store, options, count } = setUp();
    await store.compareAndSet('brief', undefined, 'x', MINUTE);
    await store.compareAndSet('brief', 'x', 'x', 10);
    await until(async () => (await store.get('brief')) === undefined);
    await postgresStore(options).compareAndSet('other', undefined, 'y', MINUTE);
    await eventually(async () => expect(await count('marks')).toBe(1));
  });

  test('idempotency and crashGuard share it across buses', async () => {
    const { options } = setUp();
    const handled = [];
    for (const ids of ['aab', 'abc']) {
      const store = postgresStore(options);
      const bus = await open('memory://', { use: [idempotency({ store }), crashGuard({ store })] });
      await bus.subscribe('t', ({ id }) => void handled.push(id), { group, concurrency: 3 });
      await Promise.all([...ids].map((id) => bus.publish('t', 1, { id })));
      await bus.idle();
    }
    expect(handled.sort()).toEqual([...'abc']);
  });
});
