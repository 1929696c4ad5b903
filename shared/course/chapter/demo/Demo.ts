import fs from 'node:fs';
import path from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { writeAtomically } from '../../../util/writeAtomically.js';
import type { Connection, Recorder } from './Connection.js';
import { DemoServer } from './DemoServer.js';
import type { Reply } from './Reply.js';
import { until } from '../../../util/poll.js';

type Fields = Record<string, string>;

export interface RequestOptions {
  readonly headers?: Fields;
  readonly body?: string | Uint8Array;
  /** Another of the server's ports. */
  readonly port?: number;
  /** Keeps the request and its reply out of the transcript. */
  readonly quiet?: boolean;
}

const SILENT: Recorder = { record: () => undefined, catchUp: () => Promise.resolve() };

/** What a chapter's demo.ts, or its test, can do to the running Bootstrap. Each step is transcribed. */
export class Demo extends DemoServer {
  /** Set by replies and sent with every later request, whatever its path. Clear it to be a new visitor. */
  readonly cookies = new Map<string, string>();

  /** Begins the part of the transcript that a lesson quotes with `<!-- transcript: name -->`. */
  scene(name: string): void {
    this.transcript.scene(name);
  }

  say(remark: string): void {
    this.transcript.beginParagraph();
    this.record('#', remark);
  }

  /** Leaves these headers out of the whole transcript, where they would only be noise. */
  hideHeaders(...names: string[]): void {
    this.transcript.mask(new RegExp(`^[<>] (${names.join('|')}):.*\\n`, 'gim'), '');
  }

  get(target: string, headers: Fields = {}): Promise<Reply> {
    return this.request('GET', target, { headers });
  }

  /** Posts a form, unless `headers` gives another Content-Type. */
  post(target: string, body: string, headers: Fields = {}): Promise<Reply> {
    const asForm = { 'Content-Type': 'application/x-www-form-urlencoded', ...headers };
    return this.request('POST', target, { headers: asForm, body });
  }

  /** One request on a connection of its own. The target is sent as it is written. */
  async request(method: string, target: string, options: RequestOptions = {}): Promise<Reply> {
    const { body = '', port = this.getPort(), quiet = false } = options;
    const cookies = [...this.cookies].map(([name, value]) => `${name}=${value}`).join('; ');
    const fields = Object.entries({
      Host: 'localhost',
      ...(cookies !== '' && { Cookie: cookies }),
      ...options.headers,
      ...(options.body !== undefined && { 'Content-Length': Buffer.byteLength(body) }),
    });
    const head = [`${method} ${target} HTTP/1.1`, ...fields.map((field) => field.join(': ')), '', ''];

    const connection = quiet ? await this.open(port, SILENT) : await this.connect(port);
    if (typeof body === 'string') await connection.send(head.join('\r\n') + body);
    else for (const part of [head.join('\r\n'), body]) await connection.send(part);
    const reply = await connection.receive(method);
    connection.close();
    reply.headers.getSetCookie().forEach((cookie) => this.keepCookie(cookie));
    return reply;
  }

  /** Sends these packets, byte for byte, on a connection of their own, and gives the reply. */
  async raw(...packets: (string | Uint8Array)[]): Promise<Reply> {
    const connection = await this.connect();
    for (const packet of packets) await connection.send(packet);
    const reply = await connection.receive();
    connection.close();
    return reply;
  }

  /** A connection to hold open over several steps. */
  connect(port = this.getPort()): Promise<Connection> {
    this.transcript.beginParagraph();
    return this.open(port, this);
  }

  /** Asks for `target`, off the record, until the reply is the one wanted. */
  poll(target: string, isWanted: (reply: Reply) => boolean, headers: Fields = {}): Promise<Reply> {
    const ask = async (): Promise<Reply | false> => {
      const reply = await this.request('GET', target, { headers, quiet: true });
      return isWanted(reply) && reply;
    };
    return until(`the wanted reply to ${target}`, ask, 50);
  }

  /** Lets time pass, for when time is the point. To wait for something, use `waitFor` or `poll`. */
  async wait(milliseconds: number): Promise<void> {
    await sleep(milliseconds);
    await this.catchUp();
  }

  readFile(name: string): string {
    return fs.readFileSync(path.join(this.folder, name), 'utf8');
  }

  /** Writes a file of the work folder in one step, so that a watcher never sees half of it. */
  writeFile(name: string, content: string | Uint8Array): Promise<void> {
    return writeAtomically(path.join(this.folder, name), content);
  }

  removeFile(name: string): void {
    fs.rmSync(path.join(this.folder, name), { recursive: true });
  }

  private keepCookie(header: string): void {
    const [name, value = ''] = header.split(';')[0].split(/=(.*)/);
    if (/;\s*(Max-Age=0|Expires=[^;]*1970)/i.test(header)) this.cookies.delete(name);
    else this.cookies.set(name, value);
  }
}
