import type { SNSClient } from '@aws-sdk/client-sns';
import type { SQSClient, SQSClientConfig } from '@aws-sdk/client-sqs';
import { invalidConfig, type TlsOptions } from '@busway/core/driver';
import { anything, aString, aTls, checkOptions, flag, rule, skipsVerification } from '@busway/core/internal';

type SdkOption =
  'credentials' | 'profile' | 'requestHandler' | 'logger' | 'useFipsEndpoint' | 'useDualstackEndpoint';

/** The options of `aws()`: either those that the SDK's SNS and SQS clients share, or `clients` with `account`. */
export interface AwsOptions extends Pick<SQSClientConfig, SdkOption> {
  /** The region of the topics and queues, such as `eu-west-1`. Default: that of `AWS_REGION` or the profile. */
  region?: string;
  /** One `http://` or `https://` address for SNS, SQS and STS, such as an emulator's. Default: the region's. */
  endpoint?: string;
  /** Certificates for an `https://` endpoint of your own, in the form that every driver takes. */
  tls?: TlsOptions | boolean;
  /** The 12-digit id of the account that the credentials belong to. Default: Busway asks STS for it. */
  account?: string;
  /**
   * Clients of the application's to use. Busway never destroys them. They require `account`, and exclude every
   * other option. Each topic of each subscription keeps one of the SQS client's sockets busy with a long poll.
   */
  clients?: { sns: SNSClient; sqs: SQSClient };
}

const CLIENT_RULES = {
  account: rule('a string of 12 digits', (value) => typeof value === 'string' && /^\d{12}$/.test(value)),
  clients: rule('{ sns, sqs }, both clients of the AWS SDK', (value) => {
    const clients = value as AwsOptions['clients'];
    return typeof clients?.sns?.send === 'function' && typeof clients.sqs?.send === 'function';
  }),
};

const RULES = {
  ...CLIENT_RULES,
  region: rule(
    "a region's name, such as eu-west-1",
    (value) => typeof value === 'string' && /^[a-z\d]+(-[a-z\d]+)*$/.test(value),
  ),
  endpoint: rule(
    'an http:// or https:// address without a login',
    (value) => typeof value === 'string' && /^https?:\/\/[^@]+$/i.test(value) && URL.canParse(value),
  ),
  tls: aTls,
  credentials: anything,
  profile: aString,
  requestHandler: anything,
  logger: anything,
  useFipsEndpoint: flag,
  useDualstackEndpoint: flag,
};

export function checkAwsOptions(options: AwsOptions): void {
  checkOptions('aws()', options, RULES);
  if (options.tls !== undefined) checkTls(options);
  if (!options.clients) return;
  // The clients are configured already, so no other option could take effect.
  checkOptions('aws({ clients })', options, CLIENT_RULES);
  if (options.account === undefined)
    throw invalidConfig("aws({ clients }): account is missing. Give the account's 12 digits.");
}

function checkTls({ tls, endpoint = '', requestHandler }: AwsOptions): void {
  if (!tls || !/^https:/i.test(endpoint)) {
    throw invalidConfig(
      'aws: this driver takes no TLS settings, except for an https:// endpoint of your own. AWS itself is always ' +
        "reached over verified TLS. To trust a proxy's authority, set NODE_EXTRA_CA_CERTS.",
    );
  }
  if (requestHandler)
    throw invalidConfig('aws(): a requestHandler has TLS settings of its own. Remove it, or tls.');
}

/** It sees into a `requestHandler` that is given as options, but not into the application's handlers or clients. */
export function skipsTlsVerification({ clients, endpoint = '', tls, requestHandler }: AwsOptions): boolean {
  if (clients || /^http:/i.test(endpoint)) return false;
  const { httpsAgent } = Object(requestHandler);
  return skipsVerification(tls ?? httpsAgent?.options ?? httpsAgent ?? true);
}

export function addressOf({ clients, endpoint, region }: AwsOptions): string {
  if (clients) return "the application's clients";
  if (endpoint === undefined) return `SNS and SQS in ${region ?? 'the default region'}, port 443`;
  const { hostname, port, protocol } = new URL(endpoint);
  return `${hostname}:${port || (protocol === 'https:' ? 443 : 80)}`;
}

export function secretsOf({ credentials }: AwsOptions): (string | undefined)[] {
  const fixed = typeof credentials === 'object' ? credentials : undefined;
  const { AWS_SECRET_ACCESS_KEY, AWS_SESSION_TOKEN } = process.env;
  return [fixed?.secretAccessKey, fixed?.sessionToken, AWS_SECRET_ACCESS_KEY, AWS_SESSION_TOKEN];
}
