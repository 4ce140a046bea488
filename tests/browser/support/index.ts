// What every spec imports. A test fails on any console error, and on any request to another host.

import {
  test as base,
  expect,
  type BrowserContext,
  type BrowserContextOptions,
  type Page,
} from "@playwright/test";
import { Host } from "./host";

export { expect, type Page };
export { catalog, LABS } from "./catalog";
export { corpus, expectAccessible, expectToStep, showPane, typeInto, visit } from "./page";

interface Fixtures {
  /** Whether the tour is offered, as it is to a new user. */
  firstVisit: boolean;
  /** The server of this test. */
  host: Host;
  faults: Faults;
  /** Opens a page in a new profile, as the person who receives a link would. */
  freshPage: (options?: BrowserContextOptions) => Promise<Page>;
}

export const test = base.extend<Fixtures>({
  firstVisit: [false, { option: true }],
  storageState: ({ host, firstVisit }, use) => {
    const localStorage = firstVisit ? [] : [{ name: "cardlab.tour-seen", value: "1" }];
    return use({ cookies: [], origins: [{ origin: new URL(host.url).origin, localStorage }] });
  },
  // oxlint-disable-next-line no-empty-pattern -- Playwright reads what a fixture needs from this pattern.
  host: async ({}, use) => {
    const host = await Host.start();
    await use(host);
    host.stop();
  },
  baseURL: ({ host }, use) => use(host.url),
  faults: [
    async ({ context, host }, use) => {
      const faults = new Faults(host);
      faults.watch(context);
      await use(faults);
      expect(faults.unexpected(), "console errors and requests to other hosts").toEqual([]);
    },
    { auto: true },
  ],
  freshPage: async ({ browser, faults }, use) => {
    const contexts: BrowserContext[] = [];
    await use(async (options) => {
      const context = await browser.newContext(options);
      contexts.push(context);
      faults.watch(context);
      return context.newPage();
    });
    await Promise.all(contexts.map((context) => context.close()));
  },
});

class Faults {
  private readonly seen: string[] = [];
  private readonly allowed: RegExp[] = [];

  constructor(private readonly host: Host) {}

  /** For a test that causes an error on purpose. */
  allow(pattern: RegExp): void {
    this.allowed.push(pattern);
  }

  watch(context: BrowserContext): void {
    context.on("console", (message) => message.type() === "error" && this.seen.push(message.text()));
    context.on("weberror", (error) => this.seen.push(String(error.error())));
    context.on("request", (request) => {
      const { protocol, origin, href } = new URL(request.url());
      const isForeign = protocol.startsWith("http") && origin !== new URL(this.host.url).origin;
      if (isForeign) this.seen.push(`A request to ${href}`);
    });
  }

  unexpected(): string[] {
    return this.seen.filter((fault) => !this.allowed.some((pattern) => pattern.test(fault)));
  }
}
