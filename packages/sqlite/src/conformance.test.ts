import { fileURLToPath } from 'node:url';
import { startBroker } from '@busway/brokers';
import { conformance } from '@busway/conformance';
import { shortened } from '@busway/test-kit/tiers';
import Database from 'libsql';
import { afterAll } from 'vitest';

const broker = await startBroker('sqlite');
afterAll(() => broker.stop());

function withClient(work) {
  const client = new Database(fileURLToPath(broker.url.replace(/^sqlite:/, 'file:')), { timeout: 10_000 });
  try {
    client.exec('PRAGMA wal_autocheckpoint = 0');
    return work(client);
  } finally {
    client.close();
  }
}

conformance({
  url: broker.url,
  leaseMs: 15_000,
  shortened,
  plainClient: {
    limits: { plainNamesOnly: true },
    async publish(topic, body, { 'busway-meta': meta = null, ...headers } = {}) {
      withClient((client) =>
        client
          .prepare('INSERT INTO busway_outbox (topic, body, meta, headers) VALUES (?, ?, ?, ?)')
          .run(topic, body, meta, JSON.stringify(headers)),
      );
    },
    async receive(topic, publish) {
      await publish();
      const [{ meta, headers, body }] = withClient((client) =>
        client.prepare('SELECT * FROM busway_messages WHERE topic = ?').all(topic),
      );
      return { body: Buffer.from(body), headers: { ...JSON.parse(headers), 'busway-meta': meta } };
    },
  },
});
