import { STATUS_CODES } from 'node:http';
import { setTimeout as delay } from 'node:timers/promises';
import type { GraphAccess, HttpReply } from '../../../protocol/library';
import { failure, TreewiseError } from '../../../tree/errors';
import type { Task } from '../../../tree/task';
import { shortened } from '../../../tree/wording';

const THROTTLED = [429, 503, 504];
/** Graph tells a blocked app to retry for ever, so the retries need a limit. */
const MOST_RETRIES = 6;
const MOST_SECONDS_WAITED = 300;
const SECONDS_WORTH_A_WARNING = 10;
const MOST_REDIRECTS = 5;

/** What Treewise reads of a driveItem. */
export interface DriveItem {
  id: string;
  name?: string;
  size?: number;
  lastModifiedDateTime?: string;
  webUrl?: string;
  parentReference?: { id?: string; driveId?: string };
  folder?: object;
  /** A OneNote notebook, which holds files as a folder does. */
  package?: object;
  root?: object;
  deleted?: object;
  /** Present on a shortcut: the item that the shortcut stands for, which lies in another drive. */
  remoteItem?: DriveItem;
}

export const ITEM_FIELDS =
  '$select=id,name,size,lastModifiedDateTime,webUrl,parentReference,folder,package,root,deleted,remoteItem';

/** Graph answered, but not with what was asked for. */
export class Refusal extends TreewiseError {
  constructor(
    readonly status: number,
    cause: string,
  ) {
    super({ code: status === 401 ? 'sign-in' : 'server', cause });
  }
}

export function isRefusal(error: unknown, ...statuses: number[]): boolean {
  return error instanceof Refusal && statuses.includes(error.status);
}

function isPrivate({ protocol, hostname }: URL): boolean {
  return protocol === 'https:' || (protocol === 'http:' && /^(?:127(?:\.\d+){3}|localhost|\[::1\])$/.test(hostname));
}

function jsonOf<Shape>({ body }: HttpReply): Shape | undefined {
  try {
    return (JSON.parse(new TextDecoder().decode(body)) as Shape | null) ?? undefined;
  } catch {
    return undefined;
  }
}

/** `Retry-After` is a number of seconds or a date. Without it, each wait is twice the last. */
function secondsToWait({ retryAfter = '' }: HttpReply, retries: number): number {
  const seconds = /^\d+$/.test(retryAfter) ? Number(retryAfter) : (Date.parse(retryAfter) - Date.now()) / 1000;
  return Number.isNaN(seconds) ? 2 ** retries : Math.max(0, Math.ceil(seconds));
}

/** A read-only client of Microsoft Graph. The token is sent only to URLs under Graph's root. */
export class Graph {
  private readonly root: URL;
  private token?: string;

  constructor(
    private readonly graphUrl: string,
    private readonly access: GraphAccess,
  ) {
    if (!URL.canParse(graphUrl) || !isPrivate(new URL(graphUrl)))
      throw failure('usage', 'the URL of Microsoft Graph must start with https://');
    const { origin, pathname } = new URL(graphUrl);
    this.root = new URL(`${origin}${pathname === '/' ? '/v1.0' : pathname.replace(/\/$/, '')}/`);
  }

  /** `path` is relative to the root, or a link that Graph gave. */
  async json<Shape>(path: string, task: Task): Promise<Shape> {
    const value = jsonOf<Shape>(await this.get(path, task));
    if (value === undefined) throw this.fault('answered with something other than JSON');
    return value;
  }

  /** Every page of a collection, in order. */
  async *pages<Item>(path: string, task: Task): AsyncGenerator<Item[], void> {
    const asked = new Set<string>();
    for (let link: string | undefined = path; link !== undefined;) {
      if (asked.has(link)) throw this.fault('gave pages that lead in a circle');
      asked.add(link);
      const page: { value?: Item[]; '@odata.nextLink'?: string } = await this.json(link, task);
      if (!Array.isArray(page.value)) throw this.fault('gave a page without a list');
      yield page.value;
      link = page['@odata.nextLink'];
      await task.breathe();
    }
  }

  async get(path: string, task: Task): Promise<HttpReply> {
    let url = new URL(path, this.root);
    if (!this.isOurs(url)) throw this.fault(`gave a link to ${url.host}, which is outside ${this.root.href}`);
    for (let redirects = 0; ; redirects++) {
      const reply = await this.patiently(url, task);
      if (reply.status === 200) return reply;
      if (reply.status < 300 || reply.status >= 400 || !reply.location) throw this.refusal(url, reply);
      url = new URL(reply.location, url);
      if (redirects === MOST_REDIRECTS) throw this.fault('redirected too often');
      if (url.protocol !== 'https:' && (this.root.protocol === 'https:' || !isPrivate(url)))
        throw this.fault('redirected to a URL without TLS');
    }
  }

  private isOurs(url: URL): boolean {
    return url.href.startsWith(this.root.href);
  }

  /** Waits out throttling, and renews a token that has expired. */
  private async patiently(url: URL, task: Task): Promise<HttpReply> {
    for (let retries = 0, waited = 0; ; retries++) {
      const token = this.isOurs(url) ? (this.token ??= await this.newToken(task)) : undefined;
      const reply = await this.access.httpGet({ url: url.href, token }, task);
      if (retries === MOST_RETRIES) return reply;
      if (reply.status === 401 && token && token !== (this.token = await this.newToken(task))) continue;
      const seconds = secondsToWait(reply, retries);
      if (!THROTTLED.includes(reply.status) || (waited += seconds) > MOST_SECONDS_WAITED) return reply;
      if (seconds >= SECONDS_WORTH_A_WARNING)
        task.warn(`${url.host} is throttling, and asked for a wait of ${seconds} s`);
      await delay(1000 * seconds, undefined, { signal: task.signal }).catch(() => task.throwIfCancelled());
    }
  }

  private async newToken(task: Task): Promise<string> {
    const token = (await this.access.graphToken({ graphUrl: this.graphUrl }, task)).trim().replace(/^Bearer /i, '');
    // Fetch would quote an invalid header in its error, and so reveal the token.
    if (!/^[!-~]+$/.test(token)) throw failure('sign-in', 'the token is malformed');
    return token;
  }

  private refusal(url: URL, reply: HttpReply): Refusal {
    const { status } = reply;
    const said = this.isOurs(url) && jsonOf<{ error?: { message?: unknown } }>(reply)?.error?.message;
    const reason = typeof said === 'string' && said && shortened(said.replaceAll(this.token ?? '\0', '…'), 200);
    const verb = THROTTLED.includes(status) ? 'is still throttling' : status === 401 ? 'refused the token' : 'refused';
    return new Refusal(status, `${url.host} ${verb} (${status} ${reason || (STATUS_CODES[status] ?? '')})`);
  }

  private fault(what: string): TreewiseError {
    return failure('server', `${this.root.host} ${what}`);
  }
}
