import type { SourceRef } from './consumer.js';

/**
 * Reads the broker's state for `bus.stats` and `bus.audit`. No call may create, lease or change anything.
 * Calls may overlap. Leave out any method that the broker cannot answer.
 */
export interface Inspector {
  /**
   * Required with `capabilities.listing`. Lists the topics whose names start with `prefix`. Listing more does no
   * harm: core drops other names, and Busway's internal ones.
   */
  topics?(prefix: string): Promise<readonly TopicStats[]>;

  /**
   * Required with `capabilities.listing`. Lists each durable group once for each of its sources, and once without
   * a source if it has dead letters. Core drops repeats, and groups whose names do not start with `prefix`.
   */
  groups?(prefix: string): Promise<readonly ListedGroup[]>;

  /**
   * Lists the topics and patterns for which the broker keeps the group's messages, at least those that overlap one of
   * `near`. Core calls it on each durable `subscribe`, to warn of a source that the group has left behind, so it must
   * be cheap on a large broker. A rejection is ignored.
   */
  sourcesOf?(group: string, near: readonly SourceRef[]): Promise<readonly string[]>;

  /**
   * Required with `capabilities.backlog`. Counts the source's messages that the group has not finished: waiting,
   * held by a member, or redriven. Resolves to `undefined` if the group does not read this source. If the broker
   * cannot count what members hold, say so in the driver's documentation.
   */
  backlog?(group: string, source: SourceRef): Promise<number | undefined>;

  /** Required with `capabilities.backlog`. Counts the group's dead letters: 0 if the group does not exist. */
  deadLetters?(group: string): Promise<number>;

  /**
   * Finds the settings that can lose messages of the topics under `prefix`. If the login may not read a setting,
   * report it with the level `unknown` rather than rejecting.
   */
  audit?(prefix: string): Promise<readonly Finding[]>;
}

/** A group that exists on the broker, with one topic or pattern that it reads. */
export interface ListedGroup {
  readonly group: string;
  /** Absent if the group is listed because it has dead letters. */
  readonly source?: string;
}

/** @deprecated Renamed to `ListedGroup`. */
export type GroupPlace = ListedGroup;

/** One topic's count. */
export interface TopicStats {
  readonly name: string;
  /** How many of its messages the broker stores, handled or not. `undefined` if the broker cannot count them. */
  readonly messages: number | undefined;
}

/** A setting of the broker or the URL under which confirmed messages can be lost. */
export interface Finding {
  /**
   * - `danger`: messages can be lost in normal operation, or when the broker's process crashes.
   * - `caution`: messages can be lost when the broker's machine fails, or when they wait too long.
   * - `unknown`: the setting could not be read.
   */
  readonly level: 'danger' | 'caution' | 'unknown';
  /** The setting's name, as the broker's documentation gives it. */
  readonly setting: string;
  /** States the current value, how it can lose messages, and what to set instead. */
  readonly message: string;
}
