import { driver as sqlite } from '@busway/sqlite';

const isVictim = ({ key, body }) => key === '0.3' && JSON.parse(body).number === 5;

/** SQLite, but it confirms one message without storing it. */
export const driver = {
  schemes: sqlite.schemes,
  create(url) {
    const transport = sqlite.create(url);
    async function connect(context) {
      const connection = await transport.connect(context);
      async function producer(topic) {
        const { send } = await connection.producer(topic);
        return { send: (batch) => send(batch.filter((message) => !isVictim(message))) };
      }
      return { ...connection, producer };
    }
    return { ...transport, connect };
  },
};
