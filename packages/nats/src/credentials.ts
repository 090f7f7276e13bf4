import { readFile } from 'node:fs/promises';
import { BuswayError } from '@busway/core';
import { type Authenticator, credsAuthenticator } from '@nats-io/transport-node';

/** Reads a `.creds` file, as people save them. */
export async function readCredentials(path: string | undefined): Promise<Authenticator[]> {
  if (path === undefined) return [];
  try {
    // PowerShell saves UTF-16. The client takes only line feeds, and needs one after the last line.
    const bytes = await readFile(path);
    const text = bytes.toString(bytes[0] === 0xff && bytes[1] === 0xfe ? 'utf16le' : 'utf8');
    const lines = text.split(/\r\n?|\n/).map((line) => `${line.trim()}\n`);
    const authenticator = credsAuthenticator(Buffer.from(lines.join('')));
    authenticator('a trial');
    return [authenticator];
  } catch (error) {
    // Neither the path nor the cause is shown: either may hold the credentials themselves.
    const { syscall, code } = error as NodeJS.ErrnoException;
    const problem = syscall ? `cannot be read (${code})` : 'holds no user JWT and seed';
    throw new BuswayError(`nats: the credentials file ${problem}. Give the path of a .creds file.`, {
      code: 'INVALID_CONFIG',
    });
  }
}
