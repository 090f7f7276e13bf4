import { REDRIVEN } from '@busway/core/internal';
import { expect, test } from 'vitest';
import { toDelivery } from './delivery.js';

test("another client's subject cannot pass for a redrive, whose headers core would trust", () => {
  const { message } = toDelivery(
    { subject: REDRIVEN, data: Buffer.from('1') },
    '$JS.ACK.all.g.1.1.1.1000000.0',
  );
  expect(message.topic).toMatch(/^_busway./);
  expect(message.redriven).toBeUndefined();
});
