// A program: `node gcp-pubsub-front.js <port> <the emulator's command…>`. It runs Google's emulator, and passes
// every unary call on to it, but for three places where the emulator (0.8.20) departs from the service:
//
// 1. It accepts requests beyond the service's limits. They are refused here: see gcp-pubsub-limits.ts.
// 2. It does not notice that a pull was cancelled, and leases later messages to it. Here a pull waits in
//    the front, and asks the emulator only for what it has at that moment.
// 3. With ordering on, it puts a message that comes back behind later ones of its key, and repeats acknowledged
//    messages that have no key. So its own ordering stays off: see gcp-pubsub-order.ts.

import { spawn } from 'node:child_process';
import { EventEmitter, once } from 'node:events';
import { setTimeout as sleep } from 'node:timers/promises';
import { type protos, v1 } from '@google-cloud/pubsub';
import gax, { type grpc } from 'google-gax';
import { shutOutClouds } from '../no-cloud.js';
import { ask, freePort, LOOPBACK } from '../ports.js';
import { breachOf, type Request } from './gcp-pubsub-limits.js';
import { OrderedKeys, type Received } from './gcp-pubsub-order.js';

/** Publishes and settlements wake a waiting pull; this finds the leases that ran out. */
const LOOK_AGAIN_MS = 500;
const EMPTY_PULL_MS = 20_000;
const NO_SIZE_LIMIT = { 'grpc.max_receive_message_length': -1 };

type Call = grpc.ServerUnaryCall<Request, unknown>;
type Method = (request: object, done: (error: Error | null, response: never) => void) => void;

shutOutClouds();
const [port, command = '', ...args] = process.argv.slice(2);
const emulatorPort = await freePort();
spawn(command, [...args, `--host=${LOOPBACK}`, `--port=${emulatorPort}`], { stdio: 'inherit' }).on(
  'exit',
  () => process.exit(1),
);
while (!(await ask(emulatorPort, `GET / HTTP/1.1\r\nHost: ${LOOPBACK}\r\n\r\n`).catch(() => false)))
  await sleep(25);

const options = {
  servicePath: LOOPBACK,
  port: emulatorPort,
  sslCreds: gax.grpc.credentials.createInsecure(),
  authClient: new gax.googleAuthLibrary.PassThroughClient(),
  'grpc.enable_http_proxy': 0,
};
const publisher = await new v1.PublisherClient(options, gax).initialize();
const subscriber = await new v1.SubscriberClient(options, gax).initialize();
const subscriptions = new Map<
  string,
  { topic: string; keys: OrderedKeys | undefined; turn: Promise<unknown> }
>();
/** Emits a topic's name when its subscriptions may have something new. */
const news = new EventEmitter().setMaxListeners(0);

function forward<Response>(method: string, request: object): Promise<Response> {
  const stub = method in publisher ? publisher : subscriber;
  return new Promise((resolve, reject) =>
    (stub[method] as Method)(request, (error, response) => (error ? reject(error) : resolve(response))),
  );
}

async function take({ request: { subscription, maxMessages = 0 }, cancelled }: Call, keys?: OrderedKeys) {
  if (cancelled) return [];
  const { receivedMessages } = await forward<{ receivedMessages: Received[] }>('pull', {
    subscription,
    maxMessages,
    returnImmediately: true,
  });
  const ackIds = keys?.adopt(receivedMessages) ?? [];
  if (ackIds.length > 0) await forward('acknowledge', { subscription, ackIds });
  const others = receivedMessages.filter(({ message }) => !keys || !message.orderingKey);
  return [...others, ...(keys?.lease(maxMessages - others.length) ?? [])];
}

async function pull(call: Call): Promise<object> {
  const { subscription = '' } = call.request;
  for (const end = Date.now() + EMPTY_PULL_MS; !call.cancelled && Date.now() < end; ) {
    const state = subscriptions.get(subscription);
    if (!state) return forward('pull', call.request);
    const looked = new AbortController();
    const { signal } = looked;
    const woken = Promise.any([
      once(news, state.topic, { signal }),
      sleep(LOOK_AGAIN_MS, 0, { signal }),
    ]).catch(() => {});
    try {
      const taking = state.turn.then(() => take(call, state.keys));
      state.turn = taking.catch(() => {});
      const receivedMessages = await taking;
      const ackIds = receivedMessages.map(({ ackId }) => ackId);
      if (ackIds.length === 0) await woken;
      else if (call.cancelled)
        await settle('modifyAckDeadline', { subscription, ackIds, ackDeadlineSeconds: 0 });
      else return { receivedMessages };
    } finally {
      looked.abort();
    }
  }
  return {};
}

async function settle(method: string, request: Request): Promise<object> {
  const { subscription = '', ackIds: all = [], ackDeadlineSeconds } = request;
  const state = subscriptions.get(subscription);
  const ackIds = state?.keys?.settle(all, ackDeadlineSeconds) ?? all;
  if (ackIds.length > 0) await forward(method, { ...request, ackIds });
  if (state && (ackDeadlineSeconds === 0 || ackIds.length < all.length)) news.emit(state.topic);
  return {};
}

async function answer(method: string, call: Call, bytes: () => number): Promise<unknown> {
  const { request } = call;
  const breach = breachOf(method, request, bytes);
  if (breach) throw { code: gax.grpc.status.INVALID_ARGUMENT, details: breach };
  if (method === 'pull') return pull(call);
  if (method === 'acknowledge' || method === 'modifyAckDeadline') return settle(method, request);

  if (method === 'createSubscription') return createSubscription(request);

  const response = await forward<object>(method, request);
  if (method === 'publish') news.emit(request.topic ?? '');
  if (method === 'deleteSubscription') subscriptions.delete(request.subscription ?? '');
  if (method !== 'getSubscription') return response;
  return {
    ...response,
    enableMessageOrdering: subscriptions.get(request.subscription ?? '')?.keys !== undefined,
  };
}

async function createSubscription(request: Request): Promise<object> {
  const { enableMessageOrdering } = request;
  const created = await forward<protos.google.pubsub.v1.Subscription>('createSubscription', {
    ...request,
    enableMessageOrdering: false,
  });
  const keys = enableMessageOrdering ? new OrderedKeys(created.ackDeadlineSeconds) : undefined;
  subscriptions.set(created.name, { topic: created.topic, keys, turn: Promise.resolve() });
  return { ...created, enableMessageOrdering };
}

const server = new gax.grpc.Server(NO_SIZE_LIMIT);
for (const stub of [publisher, subscriber]) {
  const { service } = stub.constructor as unknown as grpc.ServiceClientConstructor;
  const handlers: grpc.UntypedServiceImplementation = {};
  for (const [name, { originalName = name, requestStream, requestSerialize }] of Object.entries(service)) {
    if (requestStream) continue;
    handlers[name] = (call: Call, done: grpc.sendUnaryData<unknown>) =>
      answer(originalName, call, () => requestSerialize(call.request).length).then(
        (response) => done(null, response),
        ({ code, details }) => done({ code, details }),
      );
  }
  server.addService(service, handlers);
}
server.bindAsync(`${LOOPBACK}:${port}`, gax.grpc.ServerCredentials.createInsecure(), (error) => {
  if (error) throw error;
});
