import { toBuffer } from '@busway/core/internal';
import type { IClientPublishOptions, MqttClient } from 'mqtt';
import { type Publish, stringSize } from './packets.js';

/** Puts PUBLISH packets at QoS 1 on one connection, in call order. */
export interface PublishWriter {
  /** Returns the packet's id. It throws, before it writes anything, for a message that cannot be encoded. */
  write(message: Publish): number;
  /** Sends now what would otherwise leave at the end of the tick. */
  flush(): void;
}

/**
 * Publishes through MQTT.js's documented API.
 * @param onError Receives the error of a packet that MQTT.js or the broker has refused.
 */
export function mqttJsWriter(
  mqtt: MqttClient,
  onError: (packetId: number, error: Error) => void,
): PublishWriter {
  return {
    // MQTT.js corks the socket until the end of the tick, and has no call to flush it.
    flush() {},
    write(message) {
      const { topic, payload, retain = false } = message;
      // MQTT.js would meet a string that is too long only after it has written part of the packet.
      stringSize(topic);
      const options = { qos: 1, retain, properties: propertiesOf(message) } as const;
      mqtt.publish(topic, typeof payload === 'string' ? payload : toBuffer(payload), options, (error) => {
        // MQTT.js may call this before the packet's id is known.
        if (error) queueMicrotask(() => onError(packetId, error));
      });
      const packetId = mqtt.getLastMessageId();
      return packetId;
    },
  };
}

function propertiesOf({ userProperties = [], contentType, responseTopic }: Publish) {
  const properties: IClientPublishOptions['properties'] = {};
  if (contentType !== undefined) properties.contentType = contentType;
  if (responseTopic !== undefined) properties.responseTopic = responseTopic;
  if (userProperties.length === 0) return properties;
  // With no prototype, a header may be named `__proto__`.
  const byName: Record<string, string> = Object.create(null);
  for (const text of userProperties) stringSize(text);
  for (let at = 0; at < userProperties.length; at += 2)
    byName[userProperties[at] as string] = userProperties[at + 1] as string;
  properties.userProperties = byName;
  return properties;
}
