// The frame's controls, and a small scenario to drive them with.

import { readFile } from "node:fs/promises";
import { deflateRawSync } from "node:zlib";
import { expect, type Page } from "@playwright/test";

export const button = (page: Page, name: string) => page.getByRole("button", { name, exact: true });
export const timeline = (page: Page) => page.getByRole("slider", { name: "Timeline" });
export const title = (page: Page) => page.locator(".verdict-title");
export const notice = (page: Page) => page.locator(".notices").getByRole("alert");

/** A Card scenario whose timeline has `steps` steps. */
export function scenario(name: string, steps = 3): string {
  return `format = 1
lab = "card"
title = ${JSON.stringify(name)}
pin = "1234"
initial = "locked"
script = """
${"reset\n".repeat(steps)}"""

[state.locked]
verify = ["locked", "locked"]
`;
}

/** Made without Cardlab's own code, as the manual describes it. */
export function fragmentOf(text: string): string {
  return `#s=${deflateRawSync(text).toString("base64url")}`;
}

export async function choose(page: Page, menu: string, item: string | RegExp): Promise<void> {
  await button(page, menu).click();
  await page.getByRole("menuitem", { name: item }).first().click();
}

export async function openFile(page: Page, name: string, contents: string | Buffer): Promise<void> {
  const file = { name, mimeType: "application/octet-stream", buffer: Buffer.from(contents) };
  await page.getByLabel("Open", { exact: true }).setInputFiles(file);
}

/** An edit of the Card lab: the command follows the step on screen, and ends the script. */
export async function sendCommand(page: Page, command = "verify 0000"): Promise<void> {
  const prompt = page.getByRole("combobox", { name: "Command" });
  await prompt.fill(command);
  await prompt.press("Enter");
  await prompt.blur();
}

export async function expectPosition(page: Page, step: number, lastStep: number): Promise<void> {
  await expect(timeline(page)).toHaveAttribute("aria-valuetext", `Step ${step} of ${lastStep}`);
  await expect(timeline(page)).toHaveValue(String(step));
}

export const clipboard = (page: Page) => page.evaluate(() => navigator.clipboard.readText());

export async function share(page: Page): Promise<string> {
  await button(page, "Share").click();
  await expect(page.locator(".share-headline")).toContainText("Link copied");
  return clipboard(page);
}

export async function downloaded(page: Page, start: () => Promise<unknown>): Promise<[string, Buffer]> {
  const [download] = await Promise.all([page.waitForEvent("download"), start()]);
  return [download.suggestedFilename(), await readFile(await download.path())];
}
