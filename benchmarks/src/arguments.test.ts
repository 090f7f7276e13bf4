import { expect, test } from 'vitest';
import { readArguments } from './arguments.js';

test.each([
  ['250', 250],
  ['250 B', 250],
  ['8KB', 8_000],
  ['100kb', 100_000],
])('--size %s is %i bytes', (size, bytes) => {
  expect(readArguments(['--size', size]).load.sizeBytes).toBe(bytes);
});

test.each([
  ['nats+core', { caseName: 'nats+core' }],
  [' "REDISS://h:1" ', { caseName: 'redis', url: 'rediss://h:1' }],
  ['sqlite:relative.db', { caseName: 'sqlite', url: 'sqlite:relative.db' }],
  ['postgresql://h/db', { caseName: 'postgres', url: 'postgresql://h/db' }],
  ['amqp://h', { caseName: 'amqp', url: 'amqp://h' }],
  ['amqp://h?queueType=classic', { caseName: 'amqp-classic', url: 'amqp://h?queueType=classic' }],
])('%s chooses its case', (argument, choice) => {
  expect(readArguments([argument]).choices).toEqual([choice]);
});

test.each([
  [['--size', '5'], '--size takes bytes'],
  [['--against', 'no-such-clone'], '--against takes the folder'],
  [['--window', '0'], '--window takes a whole number'],
  [['--rate', '1e3'], '--rate takes a whole number'],
  [['--seconds', 'long'], '--seconds takes a number'],
  [['redis://h?namespace=prod'], 'a namespace of its own'],
  [['redis', 'rdis://:hunter2@h'], /^Argument 2 is neither a broker's URL nor one of [-+a-z, ]+\.$/],
])('%j is refused', (args, problem) => {
  expect(() => readArguments(args)).toThrow(problem);
});
