import { once } from 'node:events';
import { connect } from 'node:net';
import { pipeline } from 'node:stream';
import { startBroker } from '@busway/brokers';
import { conformance } from '@busway/conformance';
import { afterAll } from 'vitest';
import { createWebSocketStream, WebSocketServer } from 'ws';
import { plainClient } from './plain-client.test-helper.js';

const broker = await startBroker('mqtt');

// Under a backlog, Mosquitto 2.0.11's own WebSocket listener sends about one message a second, to any
// client. So the suite reaches the broker through a gateway, and driver.test.ts tries that listener.
const gateway = new WebSocketServer({ host: '127.0.0.1', port: 0 }).on('connection', (socket) => {
  const { hostname, port } = new URL(broker.url);
  const outside = createWebSocketStream(socket);
  pipeline(outside, connect({ host: hostname, port: Number(port), noDelay: true }), outside, () =>
    socket.terminate(),
  );
});
await once(gateway, 'listening');
afterAll(async () => {
  gateway.close();
  await broker.stop();
});

conformance({
  url: `ws://127.0.0.1:${gateway.address().port}/mqtt`,
  broker: broker.control,
  plainClient: plainClient(broker.url),
});
