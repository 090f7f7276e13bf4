/** The driver and the broker that `conformance` checks. */
export interface Target {
  /** The broker's URL. It must name no namespace, because each test uses a random one. */
  readonly url: string;
  /** The suite's title in the output. Default: the URL's scheme. */
  readonly name?: string;
  /**
   * The URL of a module that exports `driver`. It is needed unless `connect` finds the driver by the URL's scheme.
   * It is a module rather than an object because some rules load the driver in another process.
   */
  readonly driverModule?: string | URL;
  /** Lets the outage rules stop and restart the broker, which nothing else may use. Without it they are skipped. */
  readonly broker?: BrokerControl;
  /** Lets the suite act as an application that does not use Busway. Without it, the rules that do so are skipped. */
  readonly plainClient?: PlainClient;
  /** Set this if the broker lives in the test's process. Rules that need a second process are then skipped. */
  readonly inProcess?: boolean;
  /**
   * The longest lease or heartbeat timeout that the driver uses by default. One rule runs a handler for longer
   * than this, and expects no redelivery. It is not passed to the bus. Default: 30,000.
   */
  readonly leaseMs?: number;
  /**
   * Bus options that make the suite quicker. Only the rules that wait for a lease to expire, or for heartbeats
   * to be missed, use them. One rule always runs with the driver's default lease. Choose values that a busy
   * machine can keep to. Default: every rule waits in real time.
   */
  readonly shortened?: {
    /** Set this only if the driver honours `ConnectionContext.leaseMs`, and no lower than its minimum. */
    readonly leaseMs?: number;
    /** Core sends the heartbeats, so this works with every driver. */
    readonly heartbeatMs?: number;
  };
  /**
   * Multiplies the number of messages in the load rules, for a slow emulator. Below 1, the rules about leases
   * also run before the others instead of beside them. Default: 1.
   */
  readonly loadScale?: number;
  /** How long a rule waits for something that should happen at once, such as a delivery. Default: 20,000. */
  readonly patienceMs?: number;
}

/** How the outage rules disturb the broker. */
export interface BrokerControl {
  /** Ends the broker as a crash would. It may be called when the broker is already down. */
  kill(): Promise<void>;
  /**
   * Starts the broker again on the same address, and resolves once it accepts clients.
   * With `wipe`, it starts without its stored data.
   */
  restart(options?: { wipe?: boolean }): Promise<void>;
  /** Stops the broker from answering while its connections stay open, as SIGSTOP does. */
  freeze(): void;
  /** Undoes `freeze`. */
  thaw(): void;
  /** A proxy between the broker and all its clients. Without it, the rule about cut connections is skipped. */
  readonly network?: {
    /** Closes every connection and drops the bytes in transit. New connections succeed. */
    cut(): void;
    /** Keeps connections open but forwards nothing, until `heal` is called. */
    stall(): void;
    /** Undoes `stall`. */
    heal(): void;
  };
}

/**
 * The broker's own client, used as an application without Busway would use it.
 * The topics that it is given already start with the test's namespace.
 */
export interface PlainClient {
  /** Publishes exactly these bytes and headers. The topic already has a subscriber. */
  publish(topic: string, body: Uint8Array, headers?: Record<string, string>): Promise<void>;
  /** What the broker accepts from any client. The rules about bad input stay within these limits. */
  readonly limits?: {
    /** The size of the largest body, if a test can afford to send that much. Default: 1 MiB. */
    readonly bodyBytes?: number;
    /** The most headers that one message may have. Default: 250. */
    readonly headers?: number;
    /** Set this if the broker allows no character in a topic's name that Busway does not. */
    readonly plainNamesOnly?: boolean;
    /** Set this if the broker refuses an empty body. */
    readonly noEmptyBody?: boolean;
    /** Set this if the broker refuses a body that is not UTF-8. */
    readonly textOnly?: boolean;
  };
  /**
   * Starts listening to the topic, calls `publish`, and resolves to the first message. Leave it out if the driver
   * wraps the payload in a frame, which other clients cannot read as it is.
   */
  receive?(
    topic: string,
    publish: () => Promise<unknown>,
  ): Promise<{ body: Uint8Array; headers: Record<string, string> }>;
}
