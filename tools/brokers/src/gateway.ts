import type { Broker, BrokerControl } from './broker.js';
import { loopbackProxy } from './proxy.js';

/**
 * Puts a proxy before a broker, which refuses connections while that is down. A cloud service keeps its
 * data through an outage, and an emulator would forget it, so only a wipe really restarts one.
 */
export async function behindGateway(
  broker: Broker,
  { port, publicPort }: { port: number; publicPort: number },
  isEmulator: boolean,
): Promise<Broker> {
  const control = broker.control as BrokerControl;
  const proxy = loopbackProxy(publicPort, port);

  async function kill(): Promise<void> {
    if (!isEmulator) await control.kill();
    await proxy.close();
  }

  async function restart({ wipe = false } = {}): Promise<void> {
    await kill();
    if (wipe || !isEmulator) await control.restart({ wipe });
    await proxy.listen();
  }

  async function stop(): Promise<void> {
    await proxy.close();
    await broker.stop();
  }

  await proxy.listen();
  return {
    ...broker,
    url: broker.url.replace(`:${port}`, `:${publicPort}`),
    control: { ...control, kill, restart, network: proxy },
    stop,
    [Symbol.asyncDispose]: stop,
  };
}
