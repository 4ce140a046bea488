// A plain static host on a free loopback port, with the site under a sub-path as on a course's server.

import { once } from "node:events";
import { readFile } from "node:fs/promises";
import { createServer, type ServerResponse } from "node:http";
import type { AddressInfo } from "node:net";
import { extname, join } from "node:path";

const SUB_PATH = "/courses/smart-cards/";

const TYPES: Record<string, string> = {
  ".html": "text/html",
  ".js": "text/javascript",
  ".css": "text/css",
  ".wasm": "application/wasm",
  ".svg": "image/svg+xml",
  ".png": "image/png",
};

export class Host {
  /** Files beside the site, by their path from it. They hide files of the same name. */
  readonly extraFiles = new Map<string, string | Buffer>();
  /** The paths asked for, in order. */
  readonly requests: string[] = [];
  /** When set, every connection is dropped. */
  isDown = false;
  private slow?: { paths: RegExp; released: Promise<void> };

  private readonly server = createServer((request, response) => {
    if (this.isDown) return void request.socket.destroy();
    const { pathname } = new URL(request.url ?? "/", this.url);
    const path = pathname.slice(SUB_PATH.length).replace(/(?<=^|\/)$/, "index.html");
    this.requests.push(path);
    (pathname.startsWith(SUB_PATH) ? this.read(path) : Promise.reject(new Error("outside the site"))).then(
      (body) => this.send(path, Buffer.from(body), response),
      () => response.writeHead(404).end(),
    );
  });

  private constructor(public folder: string) {}

  static async start(folder = "dist"): Promise<Host> {
    const host = new Host(folder);
    await once(host.server.listen(0, "127.0.0.1"), "listening");
    return host;
  }

  get url(): string {
    return `http://127.0.0.1:${(this.server.address() as AddressInfo).port}${SUB_PATH}`;
  }

  async read(path: string): Promise<string | Buffer> {
    return this.extraFiles.get(decodeURIComponent(path)) ?? readFile(join(this.folder, path));
  }

  /** Sends only the first half of these files, until the result is called. */
  sendHalfOf(paths: RegExp): () => void {
    let release: (() => void) | undefined;
    this.slow = { paths, released: new Promise((resolve) => (release = resolve)) };
    return () => release?.();
  }

  private async send(path: string, body: Buffer, response: ServerResponse): Promise<void> {
    response.writeHead(200, { "content-type": TYPES[extname(path)] ?? "text/plain" });
    const first = this.slow?.paths.test(path) ? body.length >> 1 : 0;
    if (first > 0) {
      response.write(body.subarray(0, first));
      await this.slow?.released;
    }
    response.end(body.subarray(first));
  }

  stop(): void {
    this.server.close().closeAllConnections();
  }
}
