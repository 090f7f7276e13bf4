import type { Certificates } from './certificate.js';

export interface Broker extends AsyncDisposable {
  readonly url: string;
  /** With `tls`: as `url`, on a port where TLS takes a client certificate. It passes no proxy. */
  readonly tlsUrl?: string;
  /** Only for a process of our own: a given URL or a container is never killed, and SQLite has none. */
  readonly control?: BrokerControl;
  stop(): Promise<void>;
}

export interface BrokerControl {
  /** SIGKILL, unless the broker's recipe says that it cannot survive one. */
  kill(): Promise<void>;
  /** Starts it again after `kill`, on the same port, and resolves when it answers. */
  restart(options?: { wipe?: boolean }): Promise<void>;
  /** SIGSTOP: connections stay open and go silent. */
  freeze(): void;
  thaw(): void;
  /** RabbitMQ: raises or clears the memory alarm. */
  memoryAlarm?(raised: boolean): Promise<void>;
  /** With `guest`. It takes effect a moment later, and may leave open connections alone. */
  changeGuestPassword(password: string): Promise<void>;
  /** With `proxy`, and for an emulator. */
  readonly network?: Network;
}

/** Faults between a broker and all its clients. */
export interface Network {
  /** Ends each connection. New ones succeed. */
  cut(): void;
  /** Connections stay open and carry nothing, new ones too, until `heal`. */
  stall(): void;
  /** Holds each chunk back for so long, until `heal`. */
  slow(delayMs: number): void;
  heal(): void;
}

export interface Login {
  readonly username: string;
  readonly password: string;
}

export interface StartOptions {
  /** `false` lets the broker skip the disk where that is its own default, for benchmarks. Default: `true`. */
  readonly durable?: boolean;
  /** Demands a login. The returned URL carries it. */
  readonly login?: Login;
  /**
   * With `login`, a second user, who may use the topics `open.*` and not `closed`. Postgres has no such
   * permissions, and on Kafka the caller adds the ACL.
   */
  readonly guest?: Login;
  /** Also serves TLS, at `tlsUrl`. */
  readonly tls?: Certificates;
  /** Lines to add to the broker's configuration file, where it has one. */
  readonly config?: string;
  /** MQTT: listens for WebSocket, and the returned URL is `ws://`. */
  readonly websocket?: boolean;
  /**
   * The returned URL leads through a proxy in this process, which `control.network` disturbs.
   * `if-own` still prefers a given URL or a container, which has none.
   */
  readonly proxy?: boolean | 'if-own';
}

export interface Place {
  readonly folder: string;
  readonly port: number;
  /** Where clients reach it, if that is a proxy. */
  readonly publicPort?: number;
}

/** How to run one kind of broker. */
export interface Recipe {
  /** The service in docker-compose.yml, and the port on which it takes clients. */
  readonly container: { readonly service: string; readonly port: number };
  /** It stands in for a cloud service, and keeps nothing on disk. */
  readonly emulator?: boolean;
  /** No registry supplies it, so where it is missing its tests are named as not run. */
  readonly optional?: boolean;
  url(host: string, port: number): string;
  /** Installs what is missing, and says how to run the broker on `port` with its data in `folder`. It writes nothing there. */
  prepare(place: Place, options: StartOptions): Promise<Launch>;
}

export interface Launch {
  readonly command: string;
  readonly args: readonly string[];
  readonly env?: Readonly<Record<string, string>>;
  /** Runs it as someone else. */
  readonly user?: { readonly uid: number; readonly gid: number };
  /** In place of the scheme of the recipe's URL. */
  readonly scheme?: string;
  /** With `tls`. */
  readonly tlsPort?: number;
  /** What `kill` sends. Default: SIGKILL. */
  readonly killSignal?: NodeJS.Signals;
  /** Runs before each start on an empty folder: the first, and after a wipe. */
  initialize?(): Promise<void>;
  /** @param reload Sends the broker SIGHUP. */
  changeLogin?(login: Login, reload: () => void): Promise<unknown>;
  /** One look at whether it takes clients yet. A rejection means no. */
  ready(): Promise<boolean>;
  /** For a broker with a fault of its own: whether it would recover from a kill now. A kill waits for that. */
  survivesKill?(): Promise<boolean>;
  /** The command that raises or clears its memory alarm. It runs with `env`. */
  alarmCommand?(raised: boolean): readonly [command: string, ...args: string[]];
}
