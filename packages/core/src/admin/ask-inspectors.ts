import type { Link } from '../connection/reconnecting-connection.js';
import type { Inspector } from '../transport/inspector.js';

/** The answers of the brokers that have one. */
export async function askEach<T>(
  links: readonly Link[],
  action: string,
  question: (inspector: Inspector) => Promise<T | undefined> | undefined,
): Promise<T[]> {
  const answers = await Promise.all(
    links.map((link) =>
      link.persist((session) =>
        session.call(action, async ({ inspector }) => inspector && question(inspector)),
      ),
    ),
  );
  return answers.filter((answer) => answer !== undefined);
}
