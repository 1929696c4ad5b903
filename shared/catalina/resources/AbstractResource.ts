import path from 'node:path';
import type { Readable } from 'node:stream';
import type { WebResource } from '../api/WebResource.js';
import { withSlash } from './resourcePath.js';

export type ResourceKind = 'file' | 'directory' | 'absent';

/** What resources have in common wherever they are kept. A subclass says how to read a file's bytes. */
export abstract class AbstractResource implements WebResource {
  #keepsContent = false;
  #content: Buffer | null = null;
  #etag: string | null = null;

  constructor(
    private readonly webappPath: string,
    private readonly kind: ResourceKind,
    private readonly canonicalPath: string | null = null,
    private readonly lastModified = 0,
    private readonly length = -1,
  ) {}

  protected abstract read(): Buffer | null;
  protected abstract openStream(start: number, end: number): Readable | null;

  exists(): boolean {
    return this.kind !== 'absent';
  }

  isFile(): boolean {
    return this.kind === 'file';
  }

  isDirectory(): boolean {
    return this.kind === 'directory';
  }

  canRead(): boolean {
    return this.exists();
  }

  getName(): string {
    return path.posix.basename(this.webappPath);
  }

  getWebappPath(): string {
    return this.isDirectory() ? withSlash(this.webappPath) : this.webappPath;
  }

  getCanonicalPath(): string | null {
    return this.canonicalPath;
  }

  getLastModified(): number {
    return this.lastModified;
  }

  getContentLength(): number {
    // The file may have changed between the look-up and the read, and the length must be that of what is sent.
    return this.isFile() ? (this.#content?.length ?? this.length) : -1;
  }

  getETag(): string | null {
    return this.isFile() ? (this.#etag ??= `W/"${this.length}-${this.lastModified}"`) : null;
  }

  getContent(): Buffer | null {
    if (!this.isFile()) return null;
    return this.#keepsContent ? (this.#content ??= this.read()) : this.read();
  }

  getCachedContent(): Buffer | null {
    return this.#keepsContent ? this.getContent() : null;
  }

  getInputStream(start = 0, end = Infinity): Readable | null {
    return this.isFile() ? this.openStream(start, end) : null;
  }

  /** Called by the cache: from now on the file is read only once. */
  keepContent(): void {
    this.#keepsContent = true;
  }

  isSameVersionAs(other: AbstractResource): boolean {
    return (
      this.kind === other.kind &&
      this.length === other.length &&
      this.lastModified === other.lastModified &&
      this.canonicalPath === other.canonicalPath &&
      this.canRead() === other.canRead()
    );
  }
}
