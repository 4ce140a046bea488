// A user without a mouse. Every control is reached by Tab, never by a script's focus().

import type { Locator } from "@playwright/test";
import { expect } from "../support";

/** More stops than this between two controls would make the page unusable by keyboard. */
const MOST_TABS = 150;

export async function tabTo(target: Locator): Promise<void> {
  for (let tabs = 0; tabs <= MOST_TABS; tabs++) {
    const key = await target.evaluate(async (element) => {
      // After a slow drawing, Yew leaves the effects to a timer, and one of them may move the focus.
      await new Promise((resolve) => setTimeout(resolve));
      const focused = document.activeElement ?? document.body;
      if (element === focused) return undefined;
      const isAhead = focused.compareDocumentPosition(element) & Node.DOCUMENT_POSITION_FOLLOWING;
      return isAhead ? "Tab" : "Shift+Tab";
    });
    if (key === undefined) return;
    await target.page().keyboard.press(key);
  }
  throw new Error(`Tab does not reach ${target.toString()}`);
}

export async function press(button: Locator): Promise<void> {
  await tabTo(button);
  await button.page().keyboard.press("Enter");
}

/** Replaces the text of a field, or of an editor that loads when it gets the focus. */
export async function write(field: Locator, text: string): Promise<void> {
  await tabTo(field);
  if (await field.evaluate((element) => element.closest(".editor") !== null)) {
    await expect(field).toHaveClass(/cm-content/);
  }
  const { keyboard } = field.page();
  await keyboard.press("ControlOrMeta+a");
  await (text ? keyboard.insertText(text) : keyboard.press("Delete"));
}

export async function select(list: Locator, option: string): Promise<void> {
  const options = await list.locator("option").allTextContents();
  expect(options).toContain(option);
  const moves = options.indexOf(option) - (await list.evaluate((it: HTMLSelectElement) => it.selectedIndex));
  if (moves !== 0) await tabTo(list);
  for (let move = 0; move < Math.abs(moves); move++) {
    await list.page().keyboard.press(moves > 0 ? "ArrowDown" : "ArrowUp");
  }
}

/** Chooses the radio button with this index. Tab enters the group at the one that is checked. */
export async function choose(group: Locator, index: number): Promise<void> {
  const radios = group.getByRole("radio");
  const checked = await radios.evaluateAll((all: HTMLInputElement[]) => all.findIndex((it) => it.checked));
  await tabTo(radios.nth(Math.max(checked, 0)));
  const { keyboard } = group.page();
  await keyboard.press("Space");
  for (let at = Math.max(checked, 0); at !== index; at += Math.sign(index - at)) {
    await keyboard.press(index > at ? "ArrowDown" : "ArrowUp");
  }
  await expect(radios.nth(index)).toBeChecked();
}

/** Tab stops only at the selected one of a strip of tabs, and the arrows move on from there. */
export async function openTab(tab: Locator): Promise<void> {
  await tabTo(tab.locator("..").getByRole("tab", { selected: true }));
  while ((await tab.getAttribute("aria-selected")) !== "true") await tab.page().keyboard.press("ArrowRight");
}
