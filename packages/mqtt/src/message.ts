import { json } from '@busway/core';
import {
  type Envelope,
  type HeaderRules,
  type Incoming,
  readEnvelope,
  writeHeaders,
} from '@busway/core/driver';
import { toBuffer } from '@busway/core/internal';
import type { IPublishPacket } from 'mqtt';
import type { Publish } from './packets.js';

/** For one of these in a string, a broker closes the connection. */
const NOT_IN_MQTT_STRINGS = /[\p{Cc}\p{Noncharacter_Code_Point}]/u;
const HEADER_RULES: HeaderRules = {
  carries: (name, value) => !NOT_IN_MQTT_STRINGS.test(name) && !NOT_IN_MQTT_STRINGS.test(value),
};
/** A relayed message may name anything as its type. */
const PLAIN_TYPE = /^[ -~]{1,255}$/;
/** An empty retained message deletes the one before it, so a stored payload starts with one more byte. */
const STORED_MARK = Buffer.from('1');

export function toPublish(topic: string, message: Envelope): Publish {
  return {
    topic,
    payload: message.body,
    contentType: nativeType(message),
    userProperties: writeHeaders(message, HEADER_RULES),
  };
}

/** For other clients. JSON goes unnamed, as every subscriber would parse the property for nothing. */
function nativeType({ contentType = '' }: Envelope): string | undefined {
  return contentType !== json.contentType && PLAIN_TYPE.test(contentType) ? contentType : undefined;
}

export function fromPacket(
  topic: string,
  { payload, properties }: Pick<IPublishPacket, 'payload' | 'properties'>,
): Incoming {
  const wire: string[] = [];
  const userProperties = properties?.userProperties;
  for (const name in userProperties) {
    const value = userProperties[name] as string | string[];
    wire.push(name, typeof value === 'string' ? value : value.join(', '));
  }
  return readEnvelope(topic, toBuffer(payload), wire, () => ({ contentType: properties?.contentType }));
}

/** A dead letter or a redriven message, as a retained message on a topic of its own. */
export function toStored(topic: string, message: Envelope): Publish {
  return {
    ...toPublish(topic, message),
    payload: Buffer.concat([STORED_MARK, toBuffer(message.body)]),
    retain: true,
  };
}

/** The reverse of `toStored`. Core reads the message's original topic from its headers. */
export function fromStored({ payload, properties }: IPublishPacket): Incoming {
  const stored = { payload: toBuffer(payload).subarray(STORED_MARK.length), properties };
  return { ...fromPacket('', stored), redriven: true };
}

export function toRemoval(topic: string): Publish {
  return { topic, payload: '', retain: true };
}
