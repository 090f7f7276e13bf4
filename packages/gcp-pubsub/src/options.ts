import { formatHost, invalidConfig } from '@busway/core/driver';
import { anObject, anything, aString, checkOptions, flag } from '@busway/core/internal';
import type { ClientConfig, PubSub } from '@google-cloud/pubsub';
import gax, { type ClientOptions } from 'google-gax';

/** The options of `gcpPubSub()`: those of `new PubSub()`, or a client to copy them from. */
export interface GcpPubSubOptions extends ClientConfig {
  /**
   * A client whose project, endpoint and credentials Busway copies for its own connections. It never calls or
   * closes the client. Options given beside it override the client's.
   */
  client?: PubSub;
}

export interface Settings {
  readonly address: string;
  /** If `undefined`, the project is that of the credentials. */
  readonly projectId: string | undefined;
  readonly clientOptions: ClientOptions;
}

const ENDPOINT = /^(?:(https?):\/\/)?(\[[\da-f:.]+\]|[\w.-]+)(?::(\d{1,5}))?\/*$/i;

/** The options of `new PubSub()`, and of the libraries to which it passes them on. */
const CLIENT_OPTIONS =
  `servicePath port sslCreds universeDomain universe_domain enableOpenTelemetryTracing credentials keyFilename keyFile
  apiKey auth authClient clientOptions scopes email token cert key clientConfig fallback protocol libName libVersion grpc
  protoJson minifyJson httpRules numericEnums gaxServerStreamingRetries`.split(/\s+/);
/** gRPC's settings of a channel have no fixed list. */
const CHANNEL_OPTION = /^grpc(-node)?\./;

const RULES = {
  client: anObject,
  projectId: aString,
  apiEndpoint: aString,
  emulatorMode: flag,
  ...Object.fromEntries(CLIENT_OPTIONS.map((name) => [name, anything])),
};

export function checkGcpPubSubOptions(options: GcpPubSubOptions): void {
  const ofChannel = Object.keys(options ?? {}).filter((name) => CHANNEL_OPTION.test(name));
  checkOptions('gcpPubSub()', options, {
    ...RULES,
    ...Object.fromEntries(ofChannel.map((name) => [name, anything])),
  });
}

/** Finds the endpoint, and tells an emulator from the service, by the rules of the `PubSub` class. */
export function toSettings({ client, ...own }: GcpPubSubOptions): Settings {
  const { apiEndpoint, emulatorMode, ...options }: ClientConfig = { ...client?.options, ...own };
  const { projectId, servicePath, universeDomain } = options;
  const { PUBSUB_EMULATOR_HOST, CLOUDSDK_API_ENDPOINT_OVERRIDES_PUBSUB } = process.env;
  const given = apiEndpoint || PUBSUB_EMULATOR_HOST || CLOUDSDK_API_ENDPOINT_OVERRIDES_PUBSUB;
  const endpoint = given || servicePath || `pubsub.${universeDomain ?? 'googleapis.com'}`;
  const [, scheme, host, portText] = ENDPOINT.exec(endpoint.trim()) ?? [];
  const port = Number(portText ?? options.port ?? (scheme?.toLowerCase() === 'http' ? 80 : 443));
  if (!host || !(port >= 1 && port <= 65_535)) {
    throw invalidConfig(
      'gcp-pubsub: write the endpoint as host:port, as in europe-west1-pubsub.googleapis.com:443.',
    );
  }
  const address = formatHost({ host: host.replace(/[[\]]/g, ''), port });
  // Without a pool of its own, a new connection would inherit the silent socket of the one before.
  const common = { servicePath: host, port, fallback: false, 'grpc.use_local_subchannel_pool': 1 };
  const isService = /\.googleapis\.com$/i.test(host) || universeDomain || scheme?.toLowerCase() === 'https';
  const withoutTls = isInsecure((options as ClientOptions).sslCreds);
  if (!withoutTls && !(given && (emulatorMode ?? !isService))) {
    return { address, projectId, clientOptions: { ...(options as ClientOptions), ...common } };
  }

  if (!projectId) throw invalidConfig('gcpPubSub(): an emulator needs a projectId.');
  const clientOptions = {
    ...Object.fromEntries(Object.entries(options).filter(([name]) => name.startsWith('grpc.'))),
    ...common,
    sslCreds: gax.grpc.credentials.createInsecure(),
    // Even without TLS the client would look for credentials, on disk and then at the metadata address.
    authClient: new gax.googleAuthLibrary.PassThroughClient(),
    'grpc.enable_http_proxy': 0,
  };
  return { address, projectId, clientOptions };
}

/**
 * gRPC refuses to add a login to credentials without TLS, which is its only public way to tell them apart that also
 * works for another copy of the library. Any other outcome counts as TLS, so TLS is never dropped by mistake.
 */
function isInsecure(credentials: ClientOptions['sslCreds']): boolean {
  try {
    credentials?.compose(gax.grpc.credentials.createEmpty());
    return false;
  } catch (error) {
    return /insecure/i.test(String(error));
  }
}
