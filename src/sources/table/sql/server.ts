import fs from 'node:fs';
import os from 'node:os';
import { setTimeout as delay } from 'node:timers/promises';
import type { DatabaseKind, Login } from '../../../protocol/database-url';
import { failure, problemOf, TreewiseError } from '../../../tree/errors';
import type { Task } from '../../../tree/task';
import { causeOfFault } from '../../network-faults';
import type { Connection, Driver, Endpoint } from './drivers/driver';
import { ServerDatabase } from './server-database';

const CONNECT_SECONDS = 15;
const IDLE_MS = 20_000;
const CANCEL_MS = 2000;

const DRIVERS: Record<DatabaseKind, () => Promise<{ driver: Driver }>> = {
  postgres: () => import('./drivers/postgres'),
  mysql: () => import('./drivers/mysql'),
  mssql: () => import('./drivers/mssql'),
};

function certificatesIn(file: string): string {
  try {
    return fs.readFileSync(file, 'utf8');
  } catch (error) {
    throw new TreewiseError(problemOf(error, file));
  }
}

function endpointOf(login: Login, { defaultPort }: Driver): Endpoint {
  const { host, port = defaultPort, user, password = '', database, tls, caFile } = login;
  // As in psql, naming a root certificate implies that the server's certificate is to be checked.
  const checksName = tls === 'verify-full' || tls === 'strict';
  const checksChain = checksName || tls === 'verify-ca' || (tls === 'require' && caFile !== undefined);
  return {
    host,
    port,
    user: user || os.userInfo().username,
    password,
    database,
    tls: tls !== 'disable' && {
      ca: caFile && certificatesIn(caFile),
      checksChain,
      checksName,
      isStrict: tls === 'strict',
    },
    timeoutMs: 1000 * (login.connectSeconds ?? CONNECT_SECONDS),
  };
}

/** An open connection, and the query that it is running. */
class Line {
  private lost?: Error;
  private failRunning?: (error: unknown) => void;
  private connection?: Connection;
  private isBusy = false;

  async open(driver: Driver, endpoint: Endpoint): Promise<this> {
    this.connection = await driver.connect(endpoint, (error) => {
      this.lost ??= error;
      this.failRunning?.(error);
    });
    return this;
  }

  /** If the caller gives up, or cannot take a row, the query is stopped on the server too. */
  async query(sql: string, values: string[], onRow: (texts: (string | null)[]) => void, task: Task): Promise<void> {
    const { connection, lost } = this;
    if (!connection || lost) throw lost ?? new Error('the connection is closed');
    task.throwIfCancelled();
    this.isBusy = true;
    const running = new Promise<void>((resolve, reject) => {
      this.failRunning = reject;
      const take = (texts: (string | null)[]): void => {
        try {
          if (this.failRunning === reject) onRow(texts);
        } catch (error) {
          this.failRunning?.(error);
          this.failRunning = undefined;
        }
      };
      connection.query(sql, values, take).then(resolve, reject);
    });
    try {
      await task.unlessCancelled(running).finally(() => (this.failRunning = undefined));
      this.isBusy = false;
    } catch (error) {
      if (error instanceof TreewiseError) await stop(connection);
      throw error;
    }
  }

  close(): void {
    this.connection?.close(!this.isBusy && !this.lost);
    this.connection = undefined;
  }
}

async function stop(connection: Connection): Promise<void> {
  const patience = new AbortController();
  await Promise.race([connection.cancel(), delay(CANCEL_MS, undefined, patience)]).catch(() => undefined);
  patience.abort();
}

/**
 * A database server. The connection is opened on demand, used by one task at a time, and closed after a time of disuse.
 */
export class Server {
  private turn: Promise<unknown> = Promise.resolve();
  private idle?: { line: Line; timer: NodeJS.Timeout };

  constructor(
    readonly name: string,
    private readonly login: Login,
  ) {}

  /** Runs `work` in one read-only transaction. */
  read<Result>(task: Task, work: (database: ServerDatabase) => Promise<Result>): Promise<Result> {
    const result = this.turn.then(() => this.readNow(task, work));
    this.turn = result.catch(() => undefined);
    return result;
  }

  /** Closes the connection once the current read has finished. */
  close(): void {
    void this.turn.then(() => this.takeIdle()?.close());
  }

  private async readNow<Result>(task: Task, work: (database: ServerDatabase) => Promise<Result>): Promise<Result> {
    task.throwIfCancelled();
    const { driver } = await DRIVERS[this.login.kind]();
    const kept = this.takeIdle();
    const line = kept ?? (await this.connect(driver, task));
    let hasBegun = false;
    try {
      for (const sql of driver.dialect.begin) await line.query(sql, [], () => undefined, task);
      hasBegun = true;
      const result = await work(new ServerDatabase(driver.dialect, (...query) => line.query(...query, task)));
      await line.query(driver.dialect.end, [], () => undefined, task);
      this.idle = { line, timer: setTimeout(() => this.takeIdle()?.close(), IDLE_MS).unref() };
      return result;
    } catch (error) {
      line.close();
      // The server may have been restarted since the connection was last used.
      if (kept && !hasBegun) return this.readNow(task, work);
      throw error instanceof TreewiseError ? error : failure('server', causeOfFault(error as Error), this.name);
    }
  }

  private takeIdle(): Line | undefined {
    const { idle } = this;
    clearTimeout(idle?.timer);
    this.idle = undefined;
    return idle?.line;
  }

  private async connect(driver: Driver, task: Task): Promise<Line> {
    const endpoint = endpointOf(this.login, driver);
    const opening = new Line().open(driver, endpoint).catch((error: Error) => {
      if (this.login.tls !== 'prefer' || driver.refusalIn(error) !== 'no-tls') throw error;
      return new Line().open(driver, { ...endpoint, tls: false });
    });
    try {
      return await task.unlessCancelled(opening);
    } catch (error) {
      opening.then((line) => line.close()).catch(() => undefined);
      throw error instanceof TreewiseError ? error : this.refusal(error as Error, driver, endpoint);
    }
  }

  private refusal(error: Error, driver: Driver, { user, password }: Endpoint): TreewiseError {
    const [refusal, cause] = [driver.refusalIn(error), causeOfFault(error)];
    const who = JSON.stringify(user);
    if (refusal === 'login')
      return failure(
        'sign-in',
        password ? `the password for ${who} was refused` : `${who} needs a password`,
        this.name,
      );
    if (refusal === 'no-tls')
      return failure('no-tls', 'the server has no TLS; add sslmode=disable to the URL to do without', this.name);
    if (!/certificate|altnames/i.test(cause)) return failure('server', cause, this.name);
    const mend = 'name its authority with sslrootcert=FILE in the URL, or skip the check with sslmode=require';
    return failure('certificate', `the server's certificate is not trusted (${cause.trim()}); ${mend}`, this.name);
  }
}
