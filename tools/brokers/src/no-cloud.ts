/** Keeps a cloud's client, here and in child processes, away from metadata addresses and from real credentials. */
export function shutOutClouds(): void {
  for (const name of Object.keys(process.env)) {
    if (/^(AWS_|GOOGLE_APPLICATION_CREDENTIALS$)/.test(name)) delete process.env[name];
  }
  Object.assign(process.env, {
    AWS_EC2_METADATA_DISABLED: 'true',
    // The SDK prints a notice on Node 20, and some rules compare all that a child process prints.
    AWS_SDK_JS_NODE_VERSION_SUPPORT_WARNING_DISABLED: 'true',
    AWS_ACCESS_KEY_ID: 'emulator',
    AWS_SECRET_ACCESS_KEY: 'emulator-secret',
    METADATA_SERVER_DETECTION: 'none',
  });
}
