import { anything, checkOptions, oneOf } from '../../config/check-options.js';
import { invalidConfig } from '../../errors.js';
import { isUrl } from '../../support/realms.js';
import type { Transport } from '../../transport/transport.js';

/** One broker of a failover or migration: its URL, or a transport from a driver's factory. */
export type Side = string | URL | Transport;
export type Mode = 'failover' | 'migration';

/**
 * The names of each mode's sides, with the preferred side first. They are stored data, because checkpoints
 * contain them.
 */
export const ROLES = { failover: ['primary', 'secondary'], migration: ['to', 'from'] } as const;

/** A registered symbol, so that `connect` of another copy of core can read a composite too. */
const SIDES = Symbol.for('busway.sides');

interface CommonOptions {
  /**
   * Allows ordered topics, accepting that a key's order holds on each broker but not between the two. Without
   * it, ordered topics are refused.
   */
  ordered?: 'per-broker';
}

/** The argument of `failover`. */
export interface FailoverOptions extends CommonOptions {
  /** The broker that gets every publish while it is up. */
  primary: Side;
  /** The broker that gets publishes while `primary` is down. */
  secondary: Side;
}

/** The argument of `migration`. */
export interface MigrationOptions extends CommonOptions {
  /** The old broker, which is only read. */
  from: Side;
  /** The new broker, which gets every publish. */
  to: Side;
}

/**
 * Combines two brokers for `connect`. The bus reads from both, and publishes to `secondary` only while
 * `primary` is down.
 *
 * @example
 * ```ts
 * import { connect, failover } from '@busway/core';
 *
 * await connect(failover({ primary: 'redis://main', secondary: 'redis://standby' }));
 * ```
 */
export function failover(options: FailoverOptions): Composite {
  return new Composite('failover', options);
}

/**
 * Combines two brokers for `connect`, to move between them under load. The bus reads from both and publishes
 * only to `to`, so that groups drain `from`.
 *
 * @example
 * ```ts
 * import { connect, migration } from '@busway/core';
 *
 * await connect(migration({ from: 'redis://old', to: 'kafka://new:9092' }));
 * ```
 */
export function migration(options: MigrationOptions): Composite {
  return new Composite('migration', options);
}

/**
 * What `failover` and `migration` return. Like a transport it holds no connection, so several buses may share
 * it.
 */
export class Composite {
  readonly mode: Mode;
  readonly orderedPerBroker: boolean;
  /** Private, so that `util.inspect` does not print a URL's password. */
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
    // Each unnamed "memory://" is a separate broker, so two of them are allowed.
    if (this.#sides[0] === this.#sides[1] && this.#sides[0] !== 'memory://')
      throw invalidConfig(`${mode}(): ${first} and ${second} are the same. Name two brokers.`);
    Object.defineProperty(this, SIDES, { value: () => this.#sides });
  }
}

export function isComposite(target: object): target is Composite {
  return SIDES in target;
}

/** The two sides, with the preferred side first. */
export function sidesOf(composite: Composite): readonly [Side, Side] {
  return Reflect.get(composite, SIDES)();
}

function checkSide(mode: Mode, role: string, options: object): Side {
  const side: unknown = Reflect.get(options, role);
  if (isUrl(side)) return side.href;
  if (typeof side === 'string' && side.trim() !== '') return side;
  if (typeof side === 'object' && side !== null && 'capabilities' in side) return side as Transport;
  throw invalidConfig(`${mode}(): ${role} must be the URL or the transport of one broker.`);
}
