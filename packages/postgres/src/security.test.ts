import { readFileSync } from 'node:fs';
import { expectRoundTrip, open } from '@busway/test-kit';
import { startSecureBroker, testSecurity } from '@busway/test-kit/security';
import { expect, test } from 'vitest';
import { postgres } from './index.js';

const broker = await startSecureBroker('postgres');
const { ca, client } = broker.certificates;
const create = ({ username, ...options }) => postgres({ ...options, user: username, database: 'postgres' });

// All topics share their tables, and so their permissions.
testSecurity(broker, { create, refuses: [] });

const url = (parameters) =>
  `${broker.tlsUrl}?${new URLSearchParams({ sslcert: client.cert, sslkey: client.key, ...parameters })}`;

test("libpq's parameters work, and only no-verify takes an unknown authority", async () => {
  await expectRoundTrip(await open(url({ sslmode: 'verify-full', sslrootcert: ca })));
  await expectRoundTrip(await open(url({ sslmode: 'no-verify', channel_binding: 'require' })));
  for (const parameters of [{ sslmode: 'prefer' }, { sslmode: 'require' }, { sslrootcert: 'system' }])
    await expect(open(url(parameters))).rejects.toThrow('self-signed');
  await expect(open(url({ sslmode: 'disable' }))).rejects.toThrow('turns it off');
  await expect(open(url({ cert: client.cert }))).rejects.toThrow('two names');
});

test("so do Prisma's and JDBC's, and the sslmode of a host's URL may stay beside tls=no-verify", async () => {
  await expectRoundTrip(await open(url({ sslmode: 'require', tls: 'no-verify' })));
  await expectRoundTrip(await open(url({ sslmode: 'require', sslaccept: 'accept_invalid_certs' })));
  await expectRoundTrip(
    await open(url({ ssl: true, sslfactory: 'org.postgresql.ssl.NonValidatingFactory' })),
  );
  await expect(open(url({ sslaccept: 'strict' }))).rejects.toThrow('self-signed');
  // The server's certificate is trusted, so the handshake gets as far as the server's own demand.
  await expect(open(`${broker.tlsUrl}?sslcert=${ca}`)).rejects.toThrow('requires a valid client certificate');
});

test("pg's own ssl works, but not beside tls", async () => {
  const ssl = { ca: readFileSync(ca), cert: readFileSync(client.cert), key: readFileSync(client.key) };
  const port = Number(new URL(broker.tlsUrl).port);
  await expectRoundTrip(await open(create({ host: '127.0.0.1', port, ...broker.login, ssl })));
  for (const rival of [{ ssl }, { connectionString: 'postgres://db?sslmode=disable' }])
    expect(() => postgres({ tls: true, ...rival })).toThrow('Keep one');
});
