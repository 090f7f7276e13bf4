import type { ReconnectingConnection } from '../connection/reconnecting-connection.js';
import type { Inspector } from '../transport/inspector.js';

/** Asks each broker's inspector, and returns the answers of those that can answer. */
export async function askEach<T>(
  connections: readonly ReconnectingConnection[],
  action: string,
  question: (inspector: Inspector) => Promise<T | undefined> | undefined,
): Promise<T[]> {
  const answers = await Promise.all(
    connections.map((connection) =>
      connection.persist((live) =>
        live.call(action, async ({ inspector }) => inspector && question(inspector)),
      ),
    ),
  );
  return answers.filter((answer) => answer !== undefined);
}
