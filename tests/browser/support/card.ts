// What the Card lab's specs and benchmarks share.

import type { Locator, Page } from "@playwright/test";

export const pane = (page: Page, id: string): Locator => page.locator(`.pane[data-pane=${id}]`);
export const button = (page: Page, name: string): Locator => page.getByRole("button", { name, exact: true });
export const prompt = (page: Page): Locator => page.getByRole("combobox", { name: "Command" });
export const answers = (page: Page): Locator => page.locator(".card-arrived");
export const currentState = (page: Page): Locator => page.locator(".graph-node.current .graph-title");

export async function send(page: Page, ...commands: string[]): Promise<void> {
  for (const command of commands) {
    await prompt(page).fill(command);
    await prompt(page).press("Enter");
  }
}

/** A card whose states allow every command, so that nearly every situation can be reached. */
export function denseCard(states: number, directories: number, tries = 3): string {
  const fid = (number: number) => (0x1000 + number).toString(16);
  const files = Array.from({ length: directories }, (_, directory) => [
    `{ path = "3F00/${fid(directory)}", aid = "F04A43${fid(directory)}" },`,
    ...Array.from(
      { length: 9 },
      (_unused, file) => `{ path = "3F00/${fid(directory)}/${fid(file)}", size = 64 },`,
    ),
  ]);
  const commands = ["select_aid", "select_child", "read_binary", "update_binary", "verify"];
  const automaton = Array.from({ length: states }, (_, state) => [
    `[state.s${state}]`,
    ...commands.map((name, index) => `${name} = ["s${(state + index + 1) % states}", "s${state}"]`),
  ]);
  const head = ['format = 1\nlab = "card"\npin = "1234"', `max_failures = ${tries}`];
  return [...head, "files = [", ...files.flat(), "]", ...automaton.flat()].join("\n");
}

export function openText(page: Page, name: string, text: string | Buffer): Promise<void> {
  const file = { name, mimeType: "text/plain", buffer: Buffer.from(text) };
  return page.getByLabel("Open", { exact: true }).setInputFiles(file);
}

/** For the card of `card-pin-file`. Command `n` writes the number `n - 4`. */
export function longScript(commands: number): string {
  const updates = Array.from(
    { length: commands - 3 },
    (_, index) => `update 0 ${index.toString(16).padStart(8, "0")}`,
  );
  return ["select F04A435601", "verify 1234", "select 5001", ...updates].join("\n");
}
