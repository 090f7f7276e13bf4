import type { Recipe } from '../broker.js';
import { ask, LOOPBACK } from '../ports.js';

/** fauxqs's own command listens on every interface. */
const SERVER = `
const [module, host, port] = process.argv.slice(1);
const { buildApp } = await import(module);
await buildApp({ logger: false }).listen({ host, port: Number(port) });
`;

/** It checks no login. */
export const aws: Recipe = {
  container: { service: 'aws', port: 5000 },
  emulator: true,
  url: (host, port) => `aws://us-east-1?endpoint=http://${host}:${port}`,
  prepare: async ({ port }) => ({
    command: process.execPath,
    args: ['--input-type=module', '--eval', SERVER, import.meta.resolve('fauxqs'), LOOPBACK, String(port)],
    ready: async () => String(await ask(port, 'GET /health HTTP/1.0\r\n\r\n')).includes(' 200 '),
  }),
};
