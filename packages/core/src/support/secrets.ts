/** Replaces the secrets in a text with `***`. */
export type Hide = (text: string) => string;

/** The usual places of a credential in an error's text. The first group of each is kept. */
const CREDENTIALS = [
  // The login of a URL.
  /(:\/\/)[^\s/:?#"']*(?::[^\s/"']*)?(?=@)/g,
  // An HTTP credential. The digit or sign tells a bare token from a word, as in "Bearer authentication".
  /(authorization["']?\s?[:=]\s?["']?(?:\w+ )?|\bBearer (?=[a-z]*[\d_=+/~-]|[a-z]*\.\w))[^\s"',;]+/gi,
  // A query parameter or a setting. After a colon a plain word does not count, since "token: expired" is prose.
  /((?:password|passwd|pwd|secret|token|signature|\bsig|credential|(?:api|access|secret|private|account)[_-]?key)(?:=["']?|["']?: ?(?:["']|(?=[a-z]*[\d_=+/~-]))))[^\s&"',;]+/gi,
];

/** Returns a function that hides these exact secrets, also where they are percent-encoded. */
export function hider(secrets: readonly (string | undefined)[]): Hide {
  const forms = secrets.flatMap((secret) =>
    secret ? [secret, encodeURIComponent(secret.toWellFormed())] : [],
  );
  return (text) => forms.reduce((rest, secret) => rest.replaceAll(secret, '***'), text);
}

/** Hides what looks like a credential. It serves for the application's errors, whose secrets Busway was not told. */
export function hideCredentials(text: string): string {
  return CREDENTIALS.reduce((rest, pattern) => rest.replace(pattern, '$1***'), text);
}
