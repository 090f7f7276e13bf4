import { runInNewContext } from 'node:vm';
import { expect, test } from 'vitest';

const REFUSED = ['Error', { code: 'ECONNREFUSED' }];
const UNTRUSTED = ['Error', { code: 'DEPTH_ZERO_SELF_SIGNED_CERT' }];
const UNREACHABLE = { code: 'CONNECTION_FAILED', transient: true };
const URLS = {
  amqp: 'amqp://localhost',
  aws: 'aws://eu-west-1',
  'gcp-pubsub': 'gcppubsub://project?endpoint=localhost:1',
  kafka: 'kafka://localhost',
  mqtt: 'mqtt://localhost',
  nats: 'nats://localhost',
  postgres: 'postgres://localhost',
  redis: 'redis://localhost',
  sqlite: 'sqlite:bus.db',
};

/** Under Jest, the errors that Node makes come from another realm than the driver's `Error`. */
const foreign = (kind, fields) => Object.assign(runInNewContext(`new ${kind}('failed')`), fields);

// `create` only reads the URL: nothing here connects.
async function diagnoserOf(name) {
  const { driver } = await import(`../../${name}/dist/index.js`);
  return driver.create(URLS[name]).diagnose;
}

test.each(Object.keys(URLS).filter((name) => name !== 'sqlite'))(
  '%s diagnoses the errors of another realm',
  async (name) => {
    const diagnose = await diagnoserOf(name);
    expect(diagnose(foreign(...REFUSED))).toMatchObject(UNREACHABLE);
    expect(diagnose(foreign(...UNTRUSTED))).toMatchObject({ ...UNREACHABLE, transient: false });
    expect(diagnose(foreign('TypeError'))).toBeUndefined();
    expect(diagnose(foreign('RangeError'))).toBeUndefined();
  },
);

test.each([
  ['sqlite', { code: 'SQLITE_BUSY' }, 'BROKER_ERROR'],
  ['redis', { name: 'ReplyError', message: 'WRONGPASS invalid' }, 'AUTH_FAILED'],
  ['gcp-pubsub', { message: 'Could not load the default credentials' }, 'AUTH_FAILED'],
])("%s diagnoses its client's error from another realm", async (name, fields, code) => {
  expect((await diagnoserOf(name))(foreign('Error', fields))).toMatchObject({ code });
});
