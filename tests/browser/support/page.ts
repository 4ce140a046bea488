// Things that many tests do with a page.

import { resolve } from "node:path";
import { expect, type Page } from "@playwright/test";
import axeCore from "axe-core";

/** In the page, once `axeCore.source` has run there. */
declare const axe: typeof axeCore;

/** The path of a file of tests/corpus, such as `caps/wallet-305.cap`. */
export function corpus(name: string): string {
  return resolve("tests/corpus", name);
}

/**
 * Loads a fragment such as `#example=card-blocking&step=3`, or a whole link, and waits for the lab. An address
 * with no fragment, such as `./`, is the start page's, and then this waits for the module.
 */
export async function visit(page: Page, address = "#lab=verify"): Promise<void> {
  // A change of the fragment alone would not load the page anew.
  if (page.url() !== "about:blank") await page.goto("about:blank");
  await page.goto(address);
  const lab = page.locator("html[data-lab]:not(:has(.boot)) #app > *").first();
  const startPage = page.getByRole("status").filter({ hasText: "Everything runs in this browser" });
  await (address.includes("#") ? lab : startPage).waitFor({ state: "attached" });
}

/** Drags real files or folders from the disk, as a file manager does. */
export async function drop(page: Page, files: string[]): Promise<void> {
  const session = await page.context().newCDPSession(page);
  const drag = (type: "dragEnter" | "dragOver" | "drop") =>
    session.send("Input.dispatchDragEvent", {
      type,
      x: 300,
      y: 60,
      data: { items: [], files, dragOperationsMask: 1 },
    });
  await drag("dragEnter");
  await drag("dragOver");
  await expect(page.locator("html")).toHaveAttribute("data-dropping");
  await drag("drop");
  await expect(page.locator("html")).not.toHaveAttribute("data-dropping");
}

/** Brings a folded pane to the front, by the words on its tab. */
export async function showPane(page: Page, title: string): Promise<void> {
  await page.getByRole("button", { name: `Show the pane ${title}`, exact: true }).click();
}

/** Replaces the text of the editor of this name. */
export async function typeInto(page: Page, label: string, text: string): Promise<void> {
  const editor = page.getByRole("textbox", { name: label, exact: true });
  await editor.focus();
  await expect(editor).toHaveClass(/cm-content/);
  await page.keyboard.press("ControlOrMeta+a");
  await (text ? page.keyboard.insertText(text) : page.keyboard.press("Delete"));
}

/** Fails on any axe-core finding in the page as it stands. */
export async function expectAccessible(page: Page): Promise<void> {
  expect(await axeFindings(page), "axe-core findings").toEqual([]);
}

export async function axeFindings(page: Page): Promise<string[]> {
  // Text that is still fading in has too little contrast.
  await page.evaluate(() => {
    for (const animation of document.getAnimations()) {
      if (animation.effect?.getComputedTiming().endTime !== Infinity) animation.finish();
    }
  });
  if (!(await page.evaluate(() => "axe" in globalThis))) await page.evaluate(axeCore.source);
  // Every rule runs. Describing the elements that pass would take longer than checking them.
  const violations = await page.evaluate(
    async () => (await axe.run({ resultTypes: ["violations"] })).violations,
  );
  return violations.flatMap(({ id, nodes }) =>
    nodes.map((node) => `${id}: ${node.html.slice(0, 200)}\n${node.failureSummary}`),
  );
}

/** Presses Step, and sees the timeline move on by one. */
export async function expectToStep(page: Page): Promise<void> {
  const timeline = page.getByRole("slider", { name: "Timeline" });
  // After a slow drawing the thumb follows a moment later. The words are a part of the drawing.
  const before = Number((await timeline.getAttribute("aria-valuetext"))?.match(/\d+/)?.[0]);
  await page.getByRole("button", { name: "Step", exact: true }).click();
  await expect(timeline).toHaveValue(String(before + 1));
}
