import type { Middleware } from '@busway/core';
import { oneOf } from '@busway/core/internal';

export interface Sided {
  /**
   * Applies the middleware only to publishes or only to handlers. Default: both. In a subscription's `use` it
   * sees only handlers.
   */
  only?: 'publish' | 'handle';
}

export const aSide = oneOf('publish', 'handle');

export function onSides({ only }: Sided, both: Required<Pick<Middleware, 'publish' | 'handle'>>): Middleware {
  return only ? { [only]: both[only] } : both;
}
