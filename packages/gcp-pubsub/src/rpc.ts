import { toBuffer } from '@busway/core/internal';
import { protos, v1 } from '@google-cloud/pubsub';
import gax, { type ClientOptions, type ClientStubOptions, type GoogleAuth, type grpc } from 'google-gax';

// Pub/Sub's gRPC methods, put together from the library's exported message types, gax's channels and gRPC's unary
// calls. The methods of the library's own clients cannot be cancelled, which a closing consumer or connection needs.

const messages = protos.google.pubsub.v1;

export type PubsubMessage = protos.google.pubsub.v1.IPubsubMessage;
export type Subscription = protos.google.pubsub.v1.ISubscription;

export interface Received {
  readonly ackId: string;
  readonly message: protos.google.pubsub.v1.PubsubMessage;
}

interface PageRequest {
  readonly project: string;
  readonly pageSize: number;
  readonly pageToken: string;
}

/** Each method's request and response. The README's list of permissions follows from this one. */
export interface Methods {
  publish: [{ topic: string; messages: PubsubMessage[] }, unknown];
  createTopic: [{ name: string }, unknown];
  deleteTopic: [{ topic: string }, unknown];
  listTopics: [PageRequest, { topics: { name: string }[]; nextPageToken: string }];
  createSubscription: [Subscription, Subscription];
  getSubscription: [{ subscription: string }, Subscription];
  deleteSubscription: [{ subscription: string }, unknown];
  listSubscriptions: [PageRequest, { subscriptions: Subscription[]; nextPageToken: string }];
  pull: [{ subscription: string; maxMessages: number }, { receivedMessages: Received[] }];
  acknowledge: [{ subscription: string; ackIds: string[] }, unknown];
  modifyAckDeadline: [{ subscription: string; ackIds: string[]; ackDeadlineSeconds: number }, unknown];
}

export type Service = 'Publisher' | 'Subscriber';

interface Rpc {
  readonly service: Service;
  readonly path: string;
  serialize(request: object): Buffer;
  deserialize(bytes: Buffer): unknown;
}

interface MessageType {
  fromObject(value: object): object;
  encode(message: object): { finish(): Uint8Array };
  decode(bytes: Uint8Array): object;
  toObject(message: object, options: object): object;
}

/** The form in which the library's own clients return responses. */
const RESPONSE_FORM = { longs: String, enums: String, defaults: true, oneofs: true };

/** @param response Leave it out if the driver does not read the response. */
function rpc(service: Service, name: string, request: MessageType, response?: MessageType): Rpc {
  return {
    service,
    path: `/google.pubsub.v1.${service}/${name}`,
    serialize: (value) => toBuffer(request.encode(request.fromObject(value)).finish()),
    deserialize: (bytes) => (response ? response.toObject(response.decode(bytes), RESPONSE_FORM) : {}),
  };
}

export const RPCS: Readonly<Record<keyof Methods, Rpc>> = {
  publish: rpc('Publisher', 'Publish', messages.PublishRequest),
  createTopic: rpc('Publisher', 'CreateTopic', messages.Topic),
  deleteTopic: rpc('Publisher', 'DeleteTopic', messages.DeleteTopicRequest),
  listTopics: rpc('Publisher', 'ListTopics', messages.ListTopicsRequest, messages.ListTopicsResponse),
  createSubscription: rpc('Subscriber', 'CreateSubscription', messages.Subscription, messages.Subscription),
  getSubscription: rpc(
    'Subscriber',
    'GetSubscription',
    messages.GetSubscriptionRequest,
    messages.Subscription,
  ),
  deleteSubscription: rpc('Subscriber', 'DeleteSubscription', messages.DeleteSubscriptionRequest),
  listSubscriptions: rpc(
    'Subscriber',
    'ListSubscriptions',
    messages.ListSubscriptionsRequest,
    messages.ListSubscriptionsResponse,
  ),
  pull: rpc('Subscriber', 'Pull', messages.PullRequest, messages.PullResponse),
  acknowledge: rpc('Subscriber', 'Acknowledge', messages.AcknowledgeRequest),
  modifyAckDeadline: rpc('Subscriber', 'ModifyAckDeadline', messages.ModifyAckDeadlineRequest),
};

/** The credentials as the library sets them up for Pub/Sub, with its scopes. Nothing is looked up yet. */
export function authFor(options: ClientOptions): GoogleAuth {
  return new v1.PublisherClient({ ...options }, gax).auth;
}

/** A gRPC client with a channel of its own. It opens no socket before its first call. */
export function openChannel(options: ClientOptions, auth: GoogleAuth): Promise<grpc.Client> {
  const factory = new gax.GrpcClient({ ...options, auth });
  // The last argument keeps gax from replacing the endpoint with its mTLS twin.
  return factory.createStub(
    factory.grpc.Client as typeof gax.ClientStub,
    { ...options } as ClientStubOptions,
    true,
  );
}
