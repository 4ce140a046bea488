// The code editor, as the Card lab's script shows it.

import { expect, expectAccessible, test, visit, type Page } from "./support";
import { longScript, openText } from "./support/card";

async function openEditor(page: Page) {
  await visit(page, "#example=card-blocking");
  await page.getByRole("tab", { name: "Script" }).click();
  const frame = page.locator(".editor").first();
  return { frame, editor: frame.getByRole("textbox") };
}

test("keys typed while CodeMirror loads are kept, and can be undone after it", async ({ page }) => {
  const { editor } = await openEditor(page);
  let release = () => {};
  const released = new Promise<void>((resolve) => (release = resolve));
  await page.route("**/editor.js", (route) => released.then(() => route.continue()));
  await editor.focus();
  await page.keyboard.press("ControlOrMeta+Home");
  await page.keyboard.type("# early");
  release();
  await expect(editor).toHaveClass(/cm-content/);
  await page.keyboard.type(" and late");
  await expect(editor.locator(".cm-line").first()).toContainText("# early and late");
  await page.keyboard.press("ControlOrMeta+z");
  await expect(editor).not.toContainText("and late");
  await expect(editor).toContainText("# early");
  await expectAccessible(page);
});

test("without CodeMirror, the text area still edits", async ({ page, faults }) => {
  faults.allow(/Failed to load resource/);
  const { editor } = await openEditor(page);
  await page.route("**/editor.js", (route) => route.abort());
  await editor.fill("# plain\n00 20 00 00 04 31 32 33 34\n");
  await expect(page).toHaveURL(/#s=/);
  await page.reload();
  await page.getByRole("tab", { name: "Script" }).click();
  await expect(editor).toHaveValue(/^# plain/);
});

test("the editor keeps the player's keys to itself, and lets Tab out", async ({ page }) => {
  const { editor } = await openEditor(page);
  const timeline = page.getByRole("slider", { name: "Timeline" });
  const step = await timeline.inputValue();
  await editor.focus();
  await expect(editor).toHaveClass(/cm-content/);
  for (const key of ["ArrowRight", "End"]) await page.keyboard.press(key);
  await expect(timeline).toHaveValue(step);
  await page.keyboard.press("Tab");
  await expect(editor).not.toBeFocused();
});

test("a fault is underlined in place, and markup in the text stays text", async ({ page }) => {
  const { frame, editor } = await openEditor(page);
  await editor.focus();
  await expect(editor).toHaveClass(/cm-content/);
  await page.keyboard.press("ControlOrMeta+a");
  await page.keyboard.insertText("00 20 00 00 04 31 32 33 34\n<img src=x>\n");
  await expect(frame.locator(".cm-line").nth(1).locator(".cm-lintRange-error").first()).toBeVisible();
  await expect(page.locator('img[src="x"]')).toHaveCount(0);
});

test("of a long text, only the lines in view are drawn", async ({ page }) => {
  await visit(page, "#example=card-blocking");
  await openText(page, "long.txt", longScript(10_000));
  await page.getByRole("tab", { name: "Script" }).click();
  const lines = page.locator(".editor .cm-line");
  await expect(lines.first()).toBeVisible();
  expect(await lines.count()).toBeLessThan(500);
  await expect(page.locator(".editor textarea")).toHaveCount(0);
});

test("an editor that closes just after a key press is not asked for completions", async ({ page }) => {
  const { editor } = await openEditor(page);
  await editor.focus();
  await expect(editor).toHaveClass(/cm-content/);
  // CodeMirror looks for completions 100 ms after the key, whether or not it is still on the page.
  const otherTab = await page.getByRole("tab", { selected: false }).first().elementHandle();
  await editor.evaluate((content, tab) => {
    content.addEventListener("input", () => setTimeout(() => (tab as HTMLElement).click()), { once: true });
  }, otherTab);
  await page.keyboard.type("v");
  await expect(page.locator(".cm-content")).toHaveCount(0);
  // Timers fire in their order, so CodeMirror's has fired after this one. An error in it fails the test.
  await page.evaluate(() => new Promise((resolve) => setTimeout(resolve, 300)));
});
