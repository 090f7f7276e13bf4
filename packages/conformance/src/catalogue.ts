import type { Rule } from './rule.js';
import { badInputRules, undecodableRule } from './rules/bad-input.js';
import { batchRules, streamRules } from './rules/batches.js';
import { blockingRules } from './rules/blocking.js';
import { closingRules } from './rules/closing.js';
import { configurationRules } from './rules/configuration.js';
import { cutRule } from './rules/cuts.js';
import { deadLetterRules, largestLetterRule } from './rules/dead-letters.js';
import { deduplicationRules } from './rules/deduplication.js';
import { flowRules } from './rules/flow.js';
import { groupRules } from './rules/groups.js';
import { interopRules } from './rules/interop.js';
import { leaseRules } from './rules/leases.js';
import { loadRules } from './rules/loads.js';
import { nameRules } from './rules/names.js';
import { brokerDownRule, emptyBrokerRule, silenceRule, twoKillsRule, waitOutRule } from './rules/outages.js';
import { publishingRules } from './rules/publishing.js';
import { relayRules } from './rules/relays.js';
import { replayRules } from './rules/replay.js';
import { requestOutageRule, requestRules } from './rules/requests.js';
import { resetRules } from './rules/reset.js';
import { retryRules } from './rules/retries.js';
import { statsRules } from './rules/stats.js';

export type Sections = Readonly<Record<string, readonly Rule[]>>;

/** Rules that mostly wait, and have deadlines that an overloaded broker would miss. */
export const TIMED: Sections = {
  leases: [...leaseRules, undecodableRule],
  'a blocked thread': blockingRules,
};

/** Rules that run side by side on one broker. */
export const CONCURRENT: Sections = {
  names: nameRules,
  publishing: publishingRules,
  deduplication: deduplicationRules,
  groups: groupRules,
  flow: flowRules,
  'other clients': interopRules,
  'bad input': badInputRules,
  replay: replayRules,
  'resetting a group': resetRules,
  retries: retryRules,
  'dead letters': deadLetterRules,
  requests: requestRules,
  batches: batchRules,
  streams: streamRules,
  relays: relayRules,
  stats: statsRules,
  closing: closingRules,
  configuration: configurationRules,
};

/**
 * The rules of each entry run side by side, through the same kill and restart. The wipe comes first, so that later
 * restarts need not recover all that the concurrent rules have stored.
 */
export const SHARED_OUTAGES: Sections = {
  'through one wipe': [emptyBrokerRule, requestOutageRule],
  'through one restart': [brokerDownRule, waitOutRule],
};

/** Rules that each need the broker to themselves. */
export const EXCLUSIVE: Sections = {
  outages: [cutRule, silenceRule, twoKillsRule],
  loads: loadRules,
  'large dead letters': [largestLetterRule],
};
