import { once } from 'node:events';
import fs from 'node:fs';
import net from 'node:net';
import path from 'node:path';
import type { Chapter } from '../Chapter.js';
import { newTemporaryFolder, removeFolder } from '../workFolder.js';
import { ChapterProcess } from './ChapterProcess.js';
import { Connection, type Recorder } from './Connection.js';
import { type Speaker, Transcript } from './Transcript.js';
import { until } from '../../../util/poll.js';

/** The server's side of a demo: its process, its work folder, and the transcript of what it prints. */
export class DemoServer implements Recorder {
  private readonly scratch = newTemporaryFolder();
  private readonly sockets: net.Socket[] = [];
  private process: ChapterProcess | null = null;
  private port: number | null = null;
  private unmatchedFrom = 0;

  /** What the Bootstrap gets from `workFolder()`. It outlasts a restart. */
  readonly folder = path.join(this.scratch, 'work');
  readonly transcript = new Transcript(this.folder);

  constructor(private readonly chapter: Chapter) {
    fs.mkdirSync(this.folder);
  }

  /** Runs the Bootstrap, with `env` added to its environment. */
  async start(env: NodeJS.ProcessEnv = {}): Promise<void> {
    this.port = await this.spawn(env).awaitPort();
    if (this.port !== null) this.transcript.mask(new RegExp(`(?<!\\w)${this.port}\\b`, 'g'), '8080');
    await this.catchUp();
  }

  /** Runs the Bootstrap when the point is that it refuses to start, and fails if it does start. */
  async startAndFail(env: NodeJS.ProcessEnv = {}): Promise<void> {
    const outcome = await Promise.allSettled([this.spawn(env).awaitPort()]);
    if (this.isRunning() || outcome[0].status === 'fulfilled') throw new Error('The Bootstrap did not fail.');
    await this.catchUp();
  }

  /** Presses Ctrl+C, and fails unless the server then stops cleanly. */
  async stop(): Promise<void> {
    await this.catchUp();
    this.transcript.beginParagraph();
    this.record('#', 'Ctrl+C');
    const exitCode = await this.process?.interrupt();
    await this.catchUp();
    if (exitCode !== 0) throw new Error(`The Bootstrap ended with code ${exitCode}:\n${this.getOutput()}`);
  }

  isRunning(): boolean {
    return this.process?.isRunning() ?? false;
  }

  getPort(): number {
    if (this.port === null) throw new Error(`Chapter ${this.chapter.number} does not listen on a port.`);
    return this.port;
  }

  /** All that the server has printed since it started. */
  getOutput(): string {
    return this.process?.getOutput() ?? '';
  }

  /** Waits until the server prints a match. Each call looks on from where the last one's match ended. */
  async waitFor(pattern: RegExp): Promise<RegExpExecArray> {
    const match = await until(`the server to print ${pattern}`, () =>
      pattern.exec(this.getOutput().slice(this.unmatchedFrom)),
    );
    this.unmatchedFrom += match.index + match[0].length;
    await this.catchUp();
    return match;
  }

  record(speaker: Speaker, text: string): void {
    this.transcript.add(speaker, text);
  }

  async catchUp(): Promise<void> {
    await this.process?.catchUp();
    this.record('|', this.process?.takeOutput() ?? '');
  }

  /** Ends the process, however it is doing, and removes its files. */
  async dispose(): Promise<void> {
    for (const socket of this.sockets) socket.destroy();
    await this.process?.kill();
    removeFolder(this.scratch);
  }

  protected async open(port: number, recorder: Recorder): Promise<Connection> {
    const socket = net.connect({ port, host: '127.0.0.1', noDelay: true });
    this.sockets.push(socket);
    await once(socket, 'connect');
    return new Connection(socket, recorder);
  }

  private spawn(env: NodeJS.ProcessEnv): ChapterProcess {
    if (this.isRunning()) throw new Error('The server is running: stop() it first.');
    this.process = new ChapterProcess(this.chapter, this.folder, path.join(this.scratch, 'output'), env);
    this.unmatchedFrom = 0;
    return this.process;
  }
}
