import { promisify } from 'node:util';
import gax from 'google-gax';
import { onTestFinished } from 'vitest';

export const { status: Status } = gax.grpc;

export function refusal(code, details = 'refused by the test') {
  return Object.assign(new Error(details), { code, details });
}

/**
 * A loopback gRPC proxy before the emulator, which records each request as it came off the wire.
 * `intercept` may throw a `refusal`, or return an answer in place of the emulator's.
 */
export async function startProxy(plain, intercept = () => {}) {
  const calls = [];
  const server = new gax.grpc.Server({ 'grpc.max_receive_message_length': -1 });
  for (const stub of [await plain.publisher.initialize(), await plain.subscriber.initialize()]) {
    const { service } = stub.constructor;
    const handler = (method) => async (call, done) => {
      const { request, metadata } = call;
      const resource = (request.name ?? request.subscription ?? request.topic ?? request.project)
        .split('/')
        .at(-1);
      const seen = { method, request, resource, metadata };
      calls.push(seen);
      try {
        const answer = await intercept(seen);
        if (answer) return done(null, answer);
      } catch (error) {
        return done(error);
      }
      if (call.cancelled) return;
      const onward = stub[method](request, (error, response) =>
        done(error && refusal(error.code, error.details), response),
      );
      call.on('cancelled', () => onward.cancel());
    };
    const unary = Object.entries(service).filter(([, { requestStream }]) => !requestStream);
    server.addService(
      service,
      Object.fromEntries(unary.map(([name, { originalName }]) => [name, handler(originalName)])),
    );
  }
  const port = await promisify(server.bindAsync).call(
    server,
    '127.0.0.1:0',
    gax.grpc.ServerCredentials.createInsecure(),
  );
  onTestFinished(() => server.forceShutdown());
  return {
    url: `gcppubsub://busway?endpoint=127.0.0.1:${port}`,
    calls,
    of: (method) => calls.filter((call) => call.method === method),
  };
}
