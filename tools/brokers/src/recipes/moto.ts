import { writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import type { Recipe } from '../broker.js';
import { BrokerUnavailable, findProgram } from '../install.js';
import { ask, LOOPBACK } from '../ports.js';

/** Where moto differs from the services. Python runs a `sitecustomize.py` on its path before the program. */
const CORRECTIONS = `
import collections, functools, logging, threading, time
from moto import backends
from moto.sns.models import SNSBackend, Subscription
from moto.sqs import models
from moto.sqs.exceptions import QueueDoesNotExist
from moto.sqs.models import SQSBackend

logging.getLogger("werkzeug").setLevel(logging.ERROR)

# moto serves each request on a thread and locks nothing, so two receivers can get one message.
lock = threading.RLock()
changed = collections.defaultdict(lambda: threading.Condition(lock))

def locked(method, wakes):
    @functools.wraps(method)
    def call(*args, **kwargs):
        with lock:
            if wakes:
                changed[kwargs.get("queue_name") or args[1]].notify_all()
            return method(*args, **kwargs)
    return call

for name in ("send_message", "delete_message", "change_message_visibility", "delete_queue"):
    setattr(SQSBackend, name, locked(getattr(SQSBackend, name), True))
for name in ("create_queue", "list_queues", "get_queue_attributes"):
    setattr(SQSBackend, name, locked(getattr(SQSBackend, name), False))
for name in ("create_topic", "subscribe", "unsubscribe", "list_subscriptions_by_topic", "publish", "publish_batch"):
    setattr(SNSBackend, name, locked(getattr(SNSBackend, name), False))

# A long poll of moto's never sees a FIFO group unlock. And when the leases of a group run out
# together, it gives out the last message first. SQS does neither.
receive_now = SQSBackend.receive_message

def receive_message(self, queue_name, count, wait_seconds, *args, **kwargs):
    deadline = time.monotonic() + wait_seconds
    with lock:
        while True:
            queue = self.get_queue(queue_name)
            pending = queue.pending_messages
            pending.difference_update([message for message in pending if message.visible])
            messages = queue.messages and receive_now(self, queue_name, count, 0, *args, **kwargs)
            left = deadline - time.monotonic()
            if messages or left <= 0:
                return messages
            changed[queue_name].wait(min(left, 0.5))

SQSBackend.receive_message = receive_message

# SNS passes over a subscription whose queue is gone. moto fails the publish.
deliver = Subscription.publish

def publish(*args, **kwargs):
    try:
        deliver(*args, **kwargs)
    except QueueDoesNotExist:
        pass

Subscription.publish = publish

# These change no answer. moto lists its own folder for each request, and counts a queue for each message.
modules = list(backends.list_of_moto_modules())
backends.list_of_moto_modules = lambda: modules
models.camelcase_to_underscores = functools.lru_cache(None)(models.camelcase_to_underscores)

def is_retained(self, queue_name, message):
    return time.time() < message.sent_timestamp / 1000 + self.get_queue(queue_name).message_retention_period

SQSBackend.is_message_valid_based_on_retention_period = is_retained
`;

/** It checks no login. */
export const moto: Recipe = {
  container: { service: 'aws', port: 5000 },
  emulator: true,
  optional: true,
  url: (host, port) => `aws://us-east-1?endpoint=http://${host}:${port}`,
  async prepare({ folder, port }) {
    const command = findProgram('moto_server');
    if (!command)
      throw new BrokerUnavailable("moto_server is not installed. Run: pip install 'moto[server]'");
    return {
      command,
      args: ['--host', LOOPBACK, '--port', String(port)],
      env: { PYTHONPATH: folder },
      initialize: () => writeFile(join(folder, 'sitecustomize.py'), CORRECTIONS),
      ready: async () => String(await ask(port, 'GET /moto-api/ HTTP/1.0\r\n\r\n')).startsWith('HTTP/'),
    };
  },
};
