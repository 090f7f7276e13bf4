import { mapName, parameter } from '@busway/core/driver';
import { openAmqp } from '../clients/amqp.js';
import { readUrl } from '../clients/url.js';
import { buswayNames } from './names.js';
import type { Sweep } from './sweep.js';

/** AMQP cannot list, so all that a contender declares is named here. Busway's exchange is shared, and stays. */
function declared(namespace: string, buswayExchange: string): { queues: string[]; exchanges: string[] } {
  const { topic, group } = buswayNames(namespace);
  // As docs/wire/amqp.md states it.
  const buswayQueue = (source: string) =>
    mapName(`${buswayExchange}:${group}:${source}`, { maxLength: 255, forbidden: /(?<=^amq)\.|[^ -~]/g });
  return {
    queues: [buswayQueue(topic), buswayQueue('_dead'), `${namespace}.events`, `events.${namespace}`],
    exchanges: [namespace],
  };
}

export const sweep: Sweep = async (url, namespace) => {
  const { exchange = 'busway' } = readUrl(url, { exchange: parameter.text }).parameters;
  const { queues, exchanges } = declared(namespace, exchange);
  // An error also rejects the request that caused it.
  const client = (await openAmqp(url)).on('error', ignore);
  try {
    const channel = (await client.createChannel()).on('error', ignore);
    // RabbitMQ takes the deletion of what does not exist for a success.
    for (const name of queues) await channel.deleteQueue(name);
    for (const name of exchanges) await channel.deleteExchange(name);
  } finally {
    await client.close().catch(ignore);
  }
};

function ignore(): void {}
