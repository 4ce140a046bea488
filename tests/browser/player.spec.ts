// The trace player, the keyboard, and the ways of showing the page.

import { expect, expectAccessible, test, visit } from "./support";
import { button, choose, expectPosition, fragmentOf, scenario, timeline } from "./support/frame";

test("buttons, keys and the slider move both ways and stop at the ends", async ({ page }) => {
  await visit(page, fragmentOf(scenario("Five", 5)));
  await expect(button(page, "Back")).toBeDisabled();
  await button(page, "Step").click();
  await expectPosition(page, 1, 5);
  await button(page, "Back").click();
  await expectPosition(page, 0, 5);
  const presses = { ArrowLeft: 0, End: 5, ArrowRight: 5, Home: 0 };
  for (const [key, step] of Object.entries(presses)) {
    await page.keyboard.press(key);
    await expectPosition(page, step, 5);
  }
  await timeline(page).fill("3");
  await timeline(page).press("ArrowRight");
  await expectPosition(page, 4, 5);
  await expect(page).toHaveURL(/&step=4$/);
});

test("each sentence is announced, but not while they race past", async ({ page }) => {
  await visit(page, "#example=card-blocking");
  const sentence = page.locator(".sentence");
  const first = await sentence.innerText();
  await page.keyboard.press("ArrowRight");
  await expect(sentence).not.toHaveText(first);
  await expect(sentence).toHaveAttribute("aria-live", "polite");

  await visit(page, fragmentOf(scenario("Long", 300)));
  await page.keyboard.press("Space");
  await expect(sentence).toHaveAttribute("aria-live", "off");
  await button(page, "Pause").click();
  await expect(sentence).toHaveAttribute("aria-live", "polite");
});

test("Play runs to the end and stops, at a speed that is remembered", async ({ page }) => {
  await visit(page, fragmentOf(scenario("Long", 300)));
  await page.getByLabel("Speed").selectOption("1000×");
  await button(page, "Play").click();
  await expectPosition(page, 300, 300);
  await expect(button(page, "Play")).toBeVisible();
  await page.reload();
  await expect(page.getByLabel("Speed")).toHaveValue("1000×");
});

test("a jump has a button, a key, and Shift to go back", async ({ page }) => {
  await visit(page, fragmentOf(scenario("Jumps", 5).replace("reset", "reset\nread 0 1\nread 0 1")));
  await button(page, "Next failure").click();
  await expectPosition(page, 2, 7);
  await page.keyboard.press("f");
  await expectPosition(page, 3, 7);
  await page.keyboard.press("Shift+F");
  await expectPosition(page, 2, 7);
  await page.keyboard.press("?");
  await expect(page.getByRole("dialog", { name: "Keyboard" })).toContainText("Next failure");
  await expectAccessible(page);
});

test("keys that are typed into a field do not move the player", async ({ page }) => {
  await visit(page, "#example=card-blocking&step=1");
  await page.getByRole("combobox", { name: "Command" }).pressSequentially("f p");
  await page.keyboard.press("Home");
  await expectPosition(page, 1, 7);
  await expect(page.locator("html")).toHaveAttribute("data-mode", "normal");
});

test("a menu works by keyboard and gives the focus back", async ({ page }) => {
  await visit(page, "#example=card-blocking");
  await button(page, "More").press("Enter");
  await expect(page.getByRole("menuitem").first()).toBeFocused();
  await page.keyboard.press("ArrowUp");
  await expect(page.getByRole("menuitem").last()).toBeFocused();
  await expectAccessible(page);
  await page.keyboard.press("Escape");
  await expect(page.getByRole("menu")).toHaveCount(0);
  await expect(button(page, "More")).toBeFocused();
});

test("pointing at a thing lights it in other panes", async ({ page }) => {
  await visit(page, "#example=card-blocking&step=1");
  const litPanes = page.locator(".pane:has([data-lit])");
  await page.locator(".graph-node.current").hover();
  await expect.poll(() => litPanes.count()).toBeGreaterThan(1);
  await page.locator(".sentence").hover();
  await expect(litPanes).toHaveCount(0);
});

test("a pane can fill the lab until Escape", async ({ page }) => {
  await visit(page, "#example=card-blocking");
  const pane = page.locator("[data-pane=automaton]");
  await pane.getByRole("button", { name: "Enlarge this pane" }).click();
  expect(await pane.boundingBox()).toEqual(await page.locator(".lab").boundingBox());
  await expect(page.locator("[data-pane=terminal]")).toBeHidden();
  await page.keyboard.press("Escape");
  await expect(page.locator("[data-pane=terminal]")).toBeVisible();
});

test("presenter mode has larger type, and takes a remote control's keys", async ({ page }) => {
  await visit(page, "#example=card-blocking");
  const typeSize = () =>
    page.locator(".sentence").evaluate((it) => parseFloat(getComputedStyle(it).fontSize));
  const usual = await typeSize();
  await choose(page, "More", "Presenter mode");
  await expect.poll(typeSize).toBeGreaterThan(usual * 1.15);
  await page.keyboard.press("PageDown");
  await expect(page).toHaveURL(/&step=1&present$/);
  await expect(button(page, "Step")).toBeInViewport({ ratio: 1 });
  await page.keyboard.press("Escape");
  await expect.poll(typeSize).toBe(usual);
});

test("the chosen theme outlasts a reload", async ({ page }) => {
  await visit(page, "#example=card-blocking");
  const background = () => page.evaluate(() => getComputedStyle(document.body).backgroundColor);
  const light = await background();
  await choose(page, "More", "Dark theme");
  const dark = await background();
  expect(dark).not.toBe(light);
  await page.reload();
  expect(await background()).toBe(dark);
});

test("nothing moves for those who ask for reduced motion", async ({ page }) => {
  await visit(page, "#example=card-blocking&step=1");
  await page.keyboard.press("ArrowRight");
  await expect(page.locator(".graph-token")).not.toHaveCSS("animation-duration", "0s");
  await page.emulateMedia({ reducedMotion: "reduce" });
  await expect(page.locator(".graph-token")).toHaveCSS("animation-duration", "0s");
});
