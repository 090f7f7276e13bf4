import type { PublishOptions, RequestOptions } from '../../api/publishing.js';
import {
  checkRequestOptions,
  noAnswer,
  remoteError,
  replySchemaOf,
  requestAborted,
} from '../../features/requests/options.js';
import type { Answer } from '../../features/requests/responder.js';
import { parseAgain } from '../../publish/read-back.js';
import { describeError } from '../../support/describe-error.js';
import { onAbort } from '../../support/on-abort.js';
import { deferred, ignore, within } from '../../support/promises.js';
import { validate } from '../../topics/schema.js';
import { definitionOf } from '../../topics/topic.js';

/** Makes a request on `sync://`. It ends when the handlers have run, so with no responder it fails at once. */
export async function ask(
  topic: unknown,
  options: RequestOptions,
  emit: (options: PublishOptions, onAnswer: (answer: Answer) => void) => Promise<unknown>,
): Promise<unknown> {
  const name = definitionOf(topic)?.name ?? (topic as string);
  const timeoutMs = checkRequestOptions(options);
  const { signal } = options;
  const first = deferred<Answer>();
  const forgetSignal = signal ? onAbort(signal, () => first.reject(requestAborted(signal))) : ignore;
  emit(options, first.resolve).then(() => first.reject(noAnswer(name, timeoutMs)), first.reject);
  const answer = await within(timeoutMs, first.promise, () => {
    throw noAnswer(name, timeoutMs);
  }).finally(forgetSignal);
  if ('error' in answer) throw remoteError(describeError(answer.error), answer.isPermanent);
  const schema = replySchemaOf(topic);
  if (schema && definitionOf(topic)?.options.send === 'parsed')
    await parseAgain(schema, `${name} (reply)`, answer.value, answer.value);
  return schema ? validate(schema, answer.value, `${name} (reply)`) : answer.value;
}
