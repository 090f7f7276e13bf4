import { expect, test, vi } from 'vitest';
import { changedMemory, open } from '../buses.test-helper.js';
import { connect, failover } from '../index.js';
import { createTestBus } from '../testing.js';

const lacking = (names) => ({ code: 'UNSUPPORTED', message: expect.stringMatching(names) });

test('a URL that has what is required connects', async () => {
  const bus = await open({ requires: ['durable', 'groups'] }, 'memory://?retain=5&requires=delay,replay');
  expect(bus.capabilities).toMatchObject({ delay: true, replay: true });
});

test.each([
  ['memory://?requires=delay,replay', {}, /: replay /],
  ['memory://?requires=replay', { requires: ['transactions'] }, /transactions .*replay /],
  ['sync://', { requires: ['groups', 'durable'] }, /: durable /],
  [{ url: 'memory://', requires: ['reset'] }, {}, /reset/],
  [failover({ primary: 'memory://', secondary: 'memory://?requires=ordered' }), {}, /^failover.*ordered/],
])('target %# is refused, naming all that it lacks', async (target, options, names) => {
  await expect(connect(target, options)).rejects.toMatchObject(lacking(names));
});

test('the refusal comes before any connection, and also from the test bus', async () => {
  const transport = { ...changedMemory(() => ({})), connect: vi.fn() };
  await expect(connect(transport, { requires: ['replay'] })).rejects.toMatchObject(lacking('replay'));
  expect(transport.connect).not.toHaveBeenCalled();
  await expect(createTestBus({ requires: ['reset'] })).rejects.toMatchObject(lacking('reset'));
});

test.each([
  ['memory://?requires=dealy', {}],
  ['memory://', { requires: ['delays'] }],
])('a misspelt feature in %s %j is refused with a hint', async (url, options) => {
  await expect(connect(url, options)).rejects.toMatchObject({
    code: 'INVALID_CONFIG',
    message: expect.stringContaining('Did you mean "delay"'),
  });
});
