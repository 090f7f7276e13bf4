import { execFile } from 'node:child_process';
import { readFile } from 'node:fs/promises';
import { promisify } from 'node:util';
import type { Broker, Recipe } from './broker.js';
import { freePort } from './ports.js';

const COMPOSE_FILE = new URL('../../../docker-compose.yml', import.meta.url);

interface Service {
  readonly image: string;
  readonly command?: string[];
  readonly environment?: Record<string, string>;
}

export async function dockerAnswers(): Promise<boolean> {
  const [outcome] = await Promise.allSettled([promisify(execFile)('docker', ['info'], { timeout: 5_000 })]);
  return outcome.status === 'fulfilled';
}

/** Runs a service of docker-compose.yml on a free port. Testcontainers reaps it after a crash. */
export async function startContainer({ container, url }: Recipe): Promise<Broker> {
  const [{ GenericContainer }, { parse }] = await Promise.all([import('testcontainers'), import('yaml')]);
  const service: Service = parse(await readFile(COMPOSE_FILE, 'utf8')).services[container.service];
  const hostPort = await freePort();
  // Kafka tells its clients where to connect, so it has to know the port outside.
  const environment = Object.entries(service.environment ?? {}).map(([name, value]) => [
    name,
    value.replace(`localhost:${container.port}`, `localhost:${hostPort}`),
  ]);
  const definition = new GenericContainer(service.image)
    .withEnvironment(Object.fromEntries(environment))
    .withExposedPorts({ container: container.port, host: hostPort });
  if (service.command) definition.withCommand(service.command);
  const started = await definition.start();
  const stop = async () => void (await started.stop());
  return {
    url: url(started.getHost(), hostPort),
    stop,
    [Symbol.asyncDispose]: stop,
  };
}
