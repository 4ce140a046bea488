// Finds the functions that a lab's first screen needs, by using the lab in a browser as a new visitor
// would, and splits the lab's module there. A function that is missed costs time, and breaks nothing.

import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { chromium, type Browser, type Page } from "@playwright/test";
import { chromiumOptions } from "./chromium";
import { UNSTAMPED_ASSETS } from "./release";
import { split, traced } from "./split";

/** Nothing listens here: the browser's requests are answered from the folder. */
const SITE = "http://localhost/";
/** Longer than the lab waits before it writes a step into the address. */
const PAUSE_MS = 400;
/** A long trace is sampled at so many places. */
const PLACES = 40;
const PATIENCE_MS = 180_000;

/** Gives the ids of the examples that the labs open with. */
export async function splitLabs(site: string, labs: string[]): Promise<string[]> {
  const browser = await chromium.launch(chromiumOptions).catch(() => undefined);
  if (!browser) {
    console.warn("Chromium does not start, so each lab stays in one piece, and is slower to open.");
    return [];
  }
  const examples: string[] = [];
  for (const lab of labs) {
    const file = (part: string) => join(site, UNSTAMPED_ASSETS, `${lab}_${part}.wasm`);
    const whole = readFileSync(file("bg"));
    writeFileSync(file("bg"), traced(whole));
    const { ran, example } = await rehearse(browser, site, lab);
    const { first, rest } = split(whole, ran);
    examples.push(example);
    writeFileSync(file("bg"), first);
    writeFileSync(file("rest"), rest);
  }
  await browser.close();
  return examples;
}

interface Rehearsal {
  /** The numbers that the traced module reported. */
  ran: Set<number>;
  example: string;
}

async function rehearse(browser: Browser, site: string, lab: string): Promise<Rehearsal> {
  const context = await browser.newContext({ serviceWorkers: "block" });
  context.setDefaultTimeout(PATIENCE_MS);
  await context.route("**/*", (route) => {
    const path = new URL(route.request().url()).pathname.replace(/\/$/, "/index.html");
    return route.fulfill({ path: join(site, path) });
  });
  await context.addInitScript(LISTEN);
  const page = await context.newPage();
  const ran: number[] = [];
  const firstVisit = () => page.goto(`${SITE}#lab=${lab}`);
  const returnOnAPhone = () => page.setViewportSize({ width: 390, height: 844 }).then(() => page.reload());
  for (const arrive of [firstVisit, returnOnAPhone]) {
    await arrive();
    await lookAround(page);
    ran.push(...(await page.evaluate<number[]>("[...rehearsed]")));
  }
  const example = /example=([\w-]+)/.exec(page.url())?.[1] ?? "";
  await context.close();
  return { ran: new Set(ran), example };
}

/** Runs in the page, before its own scripts. */
const LISTEN = `{
  const ran = (globalThis.rehearsed = new Set());
  const { instantiate } = WebAssembly;
  WebAssembly.instantiate = (module, imports) =>
    instantiate(module, { ...imports, rehearsal: { ran: ran.add.bind(ran) } });
}`;

async function lookAround(page: Page): Promise<void> {
  const timeline = page.getByRole("slider", { name: "Timeline" });
  const last = Number(await timeline.getAttribute("max"));
  await page.getByRole("button", { name: "Step", exact: true }).click();
  for (let place = 0; place < Math.min(last, PLACES); place++) {
    if (last > PLACES) await timeline.fill(String(Math.floor((place * last) / PLACES)));
    await page.evaluate("document.activeElement.blur()");
    await page.keyboard.press("ArrowRight");
  }
  for (const key of ["End", "ArrowLeft", "Home", "Space", "Space", "Tab"]) await page.keyboard.press(key);
  await page.mouse.move(100, 300);
  await page.mouse.move(1200, 400, { steps: 10 });
  await page.waitForTimeout(PAUSE_MS);
  // No browser allows a blocking request while a page closes.
  await page.evaluate(
    `dispatchEvent(new Event("pagehide")); document.dispatchEvent(new Event("visibilitychange"))`,
  );
}
