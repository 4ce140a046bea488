// A plain static host on a free loopback port, with the site under a sub-path as on a course's server.

import { once } from "node:events";
import { readFile } from "node:fs/promises";
import { createServer } from "node:http";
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

  private readonly server = createServer((request, response) => {
    if (this.isDown) return void request.socket.destroy();
    const { pathname } = new URL(request.url ?? "/", this.url);
    const path = pathname.slice(SUB_PATH.length).replace(/(?<=^|\/)$/, "index.html");
    this.requests.push(path);
    (pathname.startsWith(SUB_PATH) ? this.read(path) : Promise.reject(new Error("outside the site"))).then(
      (body) => response.writeHead(200, { "content-type": TYPES[extname(path)] ?? "text/plain" }).end(body),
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

  stop(): void {
    this.server.close().closeAllConnections();
  }
}
