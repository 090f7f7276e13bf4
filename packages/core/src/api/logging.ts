import type { Message } from '../topics/message.js';

/** A structured logger. Each method takes the line's fields and then its text, as pino's do. */
export type Logger = Record<'debug' | 'info' | 'warn' | 'error', (fields: object, text: string) => void>;

/** The `onError` option. If the listener throws, the bus logs that and carries on. */
export type ErrorListener = (error: Error, context: ErrorContext) => void;

/** What an error given to `onError` is about. Both are absent for an error of the connection. */
export interface ErrorContext {
  /** The message whose attempt failed. */
  message?: Message;
  /** The name of the subscription. */
  subscription?: string;
}
