import type { Lab } from './lab.js';
import type { Need } from './needs.js';

/** One guarantee, as a test. */
export interface Rule {
  readonly title: string;
  /** The rule applies only to drivers with all these capabilities. The others are tested for their refusal. */
  readonly needs?: readonly Need[];
  /** What the target must supply. Without it, the rule is skipped with that reason. */
  readonly uses?: 'broker' | 'network' | 'plainClient' | 'oddNames' | 'processes';
  run(lab: Lab): Promise<void>;
}
