import type { Middleware } from '@busway/core';
import { oneOf } from '@busway/core/internal';

export interface Sided {
  /** Default: both, of which a subscription has only `handle`. */
  only?: 'publish' | 'handle';
}

export const aSide = oneOf('publish', 'handle');

export function onSides({ only }: Sided, both: Required<Pick<Middleware, 'publish' | 'handle'>>): Middleware {
  return only ? { [only]: both[only] } : both;
}
