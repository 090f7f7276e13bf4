import { createPrivateKey } from 'node:crypto';
import { readFileSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { inspect } from 'node:util';
import { afterAll, expect, test, vi } from 'vitest';
import { makeCertificates } from '../../../../tools/brokers/dist/index.js';
import { parameter } from './parameters.js';
import { readTls, skipsVerification, TLS_PARAMETERS, tlsFromUrl } from './tls.js';
import { parseUrl } from './url.js';

const { ca, client, stranger, remove } = await makeCertificates();
afterAll(remove);
const [CA, CERT, KEY] = [ca, client.cert, client.key].map((path) => readFileSync(path, 'utf8'));
const ENCRYPTED = createPrivateKey(KEY).export({
  format: 'pem',
  type: 'sec1',
  cipher: 'aes-256-cbc',
  passphrase: 'right',
});

let files = 0;
function file(content) {
  const path = join(dirname(ca), `${files++}.pem`);
  writeFileSync(path, content);
  return path;
}

test.each([
  ['a byte-order mark', (pem) => `\ufeff${pem}`],
  ['CRLF', (pem) => pem.replaceAll('\n', '\r\n')],
  ['CR, and no last line break', (pem) => pem.trim().replaceAll('\n', '\r')],
  ['UTF-16', (pem) => Buffer.from(`\ufeff${pem}`, 'utf16le')],
  ['big-endian UTF-16', (pem) => Buffer.from(`\ufeff${pem}`, 'utf16le').swap16()],
  ['indentation and remarks', (pem) => `subject=é\n${pem.replace(/^/gm, '  ')}# end`],
  ['escaped line breaks', (pem) => pem.replaceAll('\n', '\\n')],
])('PEM with %s is read, from a file or as it is', (_, save) => {
  const both = save(KEY + CERT);
  for (const source of [file, (content) => content]) {
    const tls = readTls('x()', { ca: source(save(CA + CERT)), cert: source(both), key: source(both) });
    expect({ ...tls }).toEqual({ ca: CA + CERT, cert: CERT, key: KEY });
  }
});

test.each(
  [
    [{ ca: join(dirname(ca), 'absent.pem') }, 'absent.pem" cannot be read (ENOENT)'],
    [{ ca: dirname(ca) }, 'not a file'],
    [{ ca: file(Buffer.alloc(5 << 20)) }, 'larger than'],
    [{ ca: file(' \n') }, 'is empty'],
    [{ ca: '' }, 'is empty'],
    [{ ca: [] }, 'must be PEM'],
    [{ ca: file(Buffer.from(CA.replace(/-.*-/g, ''), 'base64')) }, 'no certificate in PEM form'],
    [{ ca: client.key }, 'no certificate in PEM form'],
    [{ ca: CA + CERT.slice(0, 200) }, 'cut off'],
    [{ ca: CA + CERT.replace('MII', 'AAA') }, 'damaged certificate'],
    [{ cert: CERT }, 'both cert and key'],
    [{ key: KEY }, 'both cert and key'],
    [{ cert: KEY, key: CERT }, 'no certificate'],
    [{ cert: CERT, key: CERT }, 'no private key'],
    [{ cert: CERT, key: KEY.replace(/-.*-|\n/g, '') }, 'key cannot be read'],
    [{ cert: CERT, key: KEY.replace('MI', 'AA') }, 'key is damaged'],
    [{ cert: stranger.cert, key: KEY }, 'does not belong'],
    [{ cert: CERT, key: ENCRYPTED }, 'passphrase'],
    [{ cert: CERT, key: ENCRYPTED, passphrase: 'hunter2' }, 'passphrase'],
    [{ CA }, 'Did you mean "ca"'],
  ].map(([tls, problem]) => [problem, tls]),
)('INVALID_CONFIG says %j, and shows no key', (problem, tls) => {
  let error;
  try {
    readTls('x()', tls);
  } catch (thrown) {
    error = thrown;
  }
  expect(error).toMatchObject({ code: 'INVALID_CONFIG', message: expect.stringContaining(problem) });
  for (const secret of [KEY.split('\n')[2], 'hunter2'])
    expect(inspect(error, { depth: null })).not.toContain(secret);
});

test('a key in the older encrypted form is read', () => {
  expect(readTls('x()', { cert: CERT, key: ENCRYPTED, passphrase: 'right' }).key).toBe(ENCRYPTED);
});

test('a renewal counts once both of its files are there', () => {
  const paths = { cert: file(CERT), key: file(KEY) };
  const tls = readTls('x()', paths);
  const renewed = { cert: readFileSync(stranger.cert, 'utf8'), key: readFileSync(stranger.key, 'utf8') };
  writeFileSync(paths.cert, renewed.cert);
  expect({ ...tls }).toEqual({ cert: CERT, key: KEY });
  writeFileSync(paths.key, renewed.key);
  expect({ ...tls }).toEqual(renewed);
});

test('no-verify turns TLS on and verification off, and leaves the parameter a boolean', () => {
  const url = parseUrl('x://h?tls=no-verify', TLS_PARAMETERS);
  expect(url.parameters.tls).toBe(true);
  expect(tlsFromUrl(url)).toEqual({ rejectUnauthorized: false });
  expect(() => parseUrl('x://h?tls=noverify', TLS_PARAMETERS)).toThrow('true, false or no-verify');
});

test("a driver's own tls or ssl keeps its values", () => {
  const mode = parameter.oneOf('strict');
  expect(parseUrl('x://h?tls=strict', { ...TLS_PARAMETERS, tls: mode }).parameters).toEqual({
    tls: 'strict',
  });
  expect(parseUrl('x://h?ssl=strict', { ...TLS_PARAMETERS, ssl: mode }).parameters).toEqual({
    ssl: 'strict',
  });
});

test("Node's variable turns verification off, unless the options insist on it", ({ onTestFinished }) => {
  const skipping = () =>
    [undefined, true, { rejectUnauthorized: true }, { rejectUnauthorized: false }].map(skipsVerification);
  expect(skipping()).toEqual([false, false, false, true]);
  onTestFinished(() => void vi.unstubAllEnvs());
  vi.stubEnv('NODE_TLS_REJECT_UNAUTHORIZED', '0');
  expect(skipping()).toEqual([false, true, false, true]);
});

test('any of the parameters turns TLS on, and none may be ignored', () => {
  const from = (query, demanded) => tlsFromUrl(parseUrl(`x://h?${query}`, TLS_PARAMETERS), demanded);
  expect([from(''), from('tls=false'), from('tls=true'), from('', true), from('ca=a%20b.pem')]).toEqual([
    undefined,
    false,
    {},
    {},
    { ca: 'a b.pem' },
  ]);
  expect(() => from('tls=false&ca=a')).toThrow('turns it off');
  expect(() => from('tls=false', true)).toThrow('turns it off');
  expect(() => parseUrl('x://h?ca=a', {})).toThrow('takes no TLS settings');
});
