import { anything, checkOptions, oneOf } from '../../config/check-options.js';
import { invalidConfig } from '../../errors.js';
import type { Transport } from '../../transport/transport.js';

export type Side = string | URL | Transport;
export type Mode = 'failover' | 'migration';

/** The side that is published to comes first. The names are stored data: checkpoints hold them. */
export const ROLES = { failover: ['primary', 'secondary'], migration: ['to', 'from'] } as const;

interface CommonOptions {
  /** Takes ordered topics, whose key order then holds on each broker but not between the two. Default: they are refused. */
  ordered?: 'per-broker';
}

export interface FailoverOptions extends CommonOptions {
  primary: Side;
  secondary: Side;
}

export interface MigrationOptions extends CommonOptions {
  from: Side;
  to: Side;
}

/** For `connect`: reads both brokers, and publishes to `secondary` only while `primary` is down. */
export function failover(options: FailoverOptions): Composite {
  return new Composite('failover', options);
}

/** For `connect`: reads both brokers, and publishes to `to`, so that groups drain `from`. */
export function migration(options: MigrationOptions): Composite {
  return new Composite('migration', options);
}

/** Two brokers for one bus. Like a transport it holds no connection, so several buses may share it. */
export class Composite {
  readonly mode: Mode;
  readonly orderedPerBroker: boolean;
  /** Private, since a URL may hold a password. */
  readonly #sides: readonly [Side, Side];

  constructor(mode: Mode, options: CommonOptions) {
    const [first, second] = ROLES[mode];
    checkOptions(`${mode}()`, options, {
      [first]: anything,
      [second]: anything,
      ordered: oneOf('per-broker'),
    });
    this.mode = mode;
    this.orderedPerBroker = options.ordered !== undefined;
    this.#sides = [checkSide(mode, first, options), checkSide(mode, second, options)];
    // Each "memory://" is a broker of its own.
    if (this.#sides[0] === this.#sides[1] && this.#sides[0] !== 'memory://')
      throw invalidConfig(`${mode}(): ${first} and ${second} are the same. Name two brokers.`);
  }

  /** In the order of `ROLES`. */
  static sidesOf(composite: Composite): readonly [Side, Side] {
    return composite.#sides;
  }
}

function checkSide(mode: Mode, role: string, options: object): Side {
  const side: unknown = Reflect.get(options, role);
  if (side instanceof URL) return side.href;
  if (typeof side === 'string' && side.trim() !== '') return side;
  if (typeof side === 'object' && side !== null && 'capabilities' in side) return side as Transport;
  throw invalidConfig(`${mode}(): ${role} must be the URL or the transport of one broker.`);
}
