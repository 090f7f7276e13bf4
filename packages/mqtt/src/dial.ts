import { type ConnectionContext, type Host, MAX_WIRE_HEADER_BYTES } from '@busway/core/driver';
import type { IConnackPacket } from 'mqtt';
import { Client } from './client.js';
import { diagnose, refuse } from './diagnose.js';
import { type Abilities, refuseMqttJs, tryInternals } from './mqttjs-internals.js';
import type { Settings } from './options.js';

/** How long to wait for one of several nodes, so that a silent one leaves time for the next. */
const NODE_TIMEOUT_MS = 3_000;

/** Connects to the first node that answers, and refuses a broker or an MQTT.js that lacks what the settings need. */
export async function dial(
  settings: Settings,
  connectionContext: ConnectionContext,
): Promise<[Client, Host]> {
  const abilities = await tryInternals(settings.client.writeCache);
  if (settings.groups === 'single-member' && !abilities.holdsAcks)
    refuseMqttJs('cannot hold an acknowledgement back until the handler has run, which groups need');
  const [client, host] = await firstNode(settings, abilities, connectionContext);
  checkBroker(client.connack, settings);
  return [client, host];
}

async function firstNode(
  { hosts, client: options }: Settings,
  abilities: Abilities,
  { signal, lost }: ConnectionContext,
): Promise<[Client, Host]> {
  const timeout = hosts.length > 1 ? { connectTimeout: NODE_TIMEOUT_MS } : {};
  let failure: unknown;
  for (const host of hosts) {
    try {
      return [await new Client({ ...timeout, ...options }, host, abilities).connected(signal, lost), host];
    } catch (error) {
      failure = error;
      if (signal.aborted || !diagnose(error)?.transient) break;
    }
  }
  throw failure;
}

function checkBroker({ properties = {} }: IConnackPacket, { groups, maxMessageBytes }: Settings): void {
  const largest = (properties.maximumPacketSize ?? Infinity) - MAX_WIRE_HEADER_BYTES;
  if (properties.maximumQoS === 0) refuse('confirms no message, as it has no QoS 1', 'Allow QoS 1');
  if (largest < maxMessageBytes) {
    const remedy =
      largest > 0
        ? `Connect with ?maxMessageBytes=${largest}, or raise its limit`
        : 'Raise its limit above 64 KiB';
    refuse(`takes packets of only ${properties.maximumPacketSize} bytes`, remedy);
  }
  if (groups === 'at-most-once' && properties.sharedSubscriptionAvailable === false) {
    refuse('has no shared subscriptions', 'Use ?groups=single-member');
  }
  if (groups === 'single-member' && properties.retainAvailable === false) {
    refuse('keeps no retained messages, which dead letters need', 'Allow them, or use ?groups=at-most-once');
  }
}
