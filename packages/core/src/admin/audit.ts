import type { BrokerConnections } from '../connection/broker-connections.js';
import { printable } from '../support/text.js';
import type { Namespace } from '../topics/namespace.js';
import type { Finding } from '../transport/inspector.js';
import { hasDurableGroups } from '../transport/refusals.js';
import type { Transport } from '../transport/transport.js';
import { askEach } from './ask-inspectors.js';

const LEVELS: readonly Finding['level'][] = ['danger', 'caution', 'unknown'];

export const NOTHING_STORED: Finding = Object.freeze({
  level: 'danger',
  setting: 'url',
  message:
    'This URL has no durable groups, so a message is lost when its subscriber is away or fails. ' +
    'Use one that has them, such as redis:// or nats://.',
});

function unverified({ name, address }: Transport): Finding {
  return {
    level: 'danger',
    setting: 'tls',
    message:
      `The certificate of ${name} at ${address} is not verified, so anyone on the way can pose as the broker and ` +
      'read the login and the messages. Remove ?tls=no-verify or whatever else turns verification off, and name ' +
      'the certificate or its authority in ?ca=.',
  };
}

/** Collects the findings of the bus's brokers, the most serious first. */
export async function audit(
  { all, transport }: BrokerConnections,
  { prefix }: Namespace,
): Promise<Finding[]> {
  const found = await askEach(all, "read the broker's settings", (broker) => broker.audit?.(prefix));
  const exposed = all.map((each) => each.transport).filter((each) => each.skipsTlsVerification);
  return [
    ...(hasDurableGroups(transport) ? [] : [NOTHING_STORED]),
    ...exposed.map(unverified),
    ...found.flat(),
  ]
    .map(({ level, setting, message }) => ({
      level,
      setting: printable(setting),
      message: printable(message),
    }))
    .sort((a, b) => LEVELS.indexOf(a.level) - LEVELS.indexOf(b.level));
}
