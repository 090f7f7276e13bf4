import { startBroker } from '@busway/brokers';
import { conformance } from '@busway/conformance';
import { shortened } from '@busway/test-kit/tiers';
import pg from 'pg';
import { afterAll } from 'vitest';

const broker = await startBroker('postgres', { proxy: 'if-own' });
afterAll(() => broker.stop());

async function query(text, values) {
  const client = new pg.Client(broker.url);
  await client.connect();
  return (await client.query(text, values).finally(() => client.end())).rows;
}

conformance({
  url: broker.url,
  broker: broker.control,
  leaseMs: 15_000,
  shortened,
  plainClient: {
    limits: { plainNamesOnly: true },
    async publish(topic, body, { 'busway-meta': meta, ...headers } = {}) {
      await query('INSERT INTO busway.outbox (topic, body, meta, headers) VALUES ($1, $2, $3, $4)', [
        topic,
        Buffer.from(body),
        meta,
        JSON.stringify(headers),
      ]);
    },
    async receive(topic, publish) {
      await publish();
      const [{ meta, headers, body }] = await query('SELECT * FROM busway.messages WHERE topic = $1', [
        topic,
      ]);
      return { body, headers: { ...JSON.parse(headers), 'busway-meta': meta } };
    },
  },
});
