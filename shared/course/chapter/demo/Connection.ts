import type { Socket } from 'node:net';
import { parseReply, type Reply } from './Reply.js';
import type { Speaker } from './Transcript.js';
import { until } from '../../../util/poll.js';

/** Who is told what happens on a connection. */
export interface Recorder {
  record(speaker: Speaker, text: string): void;
  /** Records what the server has printed by now. */
  catchUp(): Promise<void>;
}

/** One connection to a chapter's server, on which a demo decides every byte. */
export class Connection {
  private unread = Buffer.alloc(0);
  private isClosed = false;

  constructor(
    private readonly socket: Socket,
    private readonly recorder: Recorder,
  ) {
    socket.on('data', (packet: Buffer) => (this.unread = Buffer.concat([this.unread, packet])));
    for (const event of ['end', 'error', 'close']) socket.on(event, () => (this.isClosed = true));
  }

  /** Sends exactly this. The server has read it before anything more is sent, so it is a packet of its own. */
  async send(bytes: string | Uint8Array): Promise<void> {
    this.recorder.record('>', typeof bytes === 'string' ? bytes : `(${bytes.length} bytes)`);
    await new Promise((resolve) => this.socket.write(bytes, resolve));
    await this.recorder.catchUp();
  }

  /** The next reply. Give the request's method when it is HEAD, whose reply has a length and no body. */
  async receive(method = 'GET'): Promise<Reply> {
    const reply = await until('a reply', () => {
      const parsed = parseReply(this.unread, this.isClosed, method === 'HEAD');
      if (parsed !== null || !this.isClosed) return parsed;
      throw new Error(`The server hung up after ${JSON.stringify(this.unread.toString())}.`);
    });
    this.unread = this.unread.subarray(reply.raw.length);
    await this.recorder.catchUp();
    this.recorder.record('<', reply.raw.toString());
    return reply;
  }

  /** Waits for the server to close the connection, and gives what it sent that was not yet received. */
  async awaitClose(): Promise<string> {
    await until('the server to close the connection', () => this.isClosed);
    await this.recorder.catchUp();
    this.recorder.record('<', this.unread.toString());
    this.recorder.record('#', 'The server closes the connection.');
    return this.unread.toString();
  }

  /** Says that nothing more will be sent. Replies can still be received. */
  end(): void {
    this.socket.end();
  }

  /** Hangs up at once, as a browser does when its tab is closed. */
  close(): void {
    this.socket.destroy();
  }
}
