import { parameter } from '@busway/core/driver';
import { openMqtt } from '../clients/mqtt.js';
import { readUrl } from '../clients/url.js';
import { buswayNames } from './names.js';
import type { Sweep } from './sweep.js';

/** Only a single-member group leaves anything: its session, which a clean one of the same id replaces. */
export const sweep: Sweep = async (url, namespace) => {
  if (readUrl(url, { groups: parameter.text }).parameters.groups !== 'single-member') return;
  const { topic, group } = buswayNames(namespace);
  const client = await openMqtt(url, { clientId: `busway:${group}:${topic}` });
  await client.endAsync();
};
