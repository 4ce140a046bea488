// Panes fold into tabs, and the user resizes, hides and restores them.

import { readFileSync } from "node:fs";
import { corpus, expect, expectAccessible, expectToStep, showPane, test, visit, type Page } from "./support";

const pane = (page: Page, id: string) => page.locator(`.pane[data-pane=${id}]`);
const button = (page: Page, name: string) => page.getByRole("button", { name, exact: true });
const widthOf = async (page: Page, id: string) =>
  Math.round((await pane(page, id).boundingBox())?.width ?? 0);

test("a folded pane is a tab, which stays in front while stepping and keeps what was typed", async ({
  page,
}) => {
  await page.setViewportSize({ width: 390, height: 844 });
  await visit(page, "#example=verify-wallet&step=3");
  await expect(pane(page, "methods")).toHaveCount(0);
  await button(page, "Show the pane Methods").press("Enter");
  await expect(pane(page, "methods").getByRole("heading", { name: "Methods" })).toBeFocused();
  await page.getByRole("searchbox").fill("boo");
  await expectToStep(page);
  await expect(pane(page, "bytecode")).toBeHidden();
  await expectAccessible(page);

  await showPane(page, "Bytecode");
  await expect(pane(page, "bytecode").locator("[data-spoken]")).toBeInViewport({ ratio: 1 });
  await page.setViewportSize({ width: 1280, height: 720 });
  await expect(page.getByRole("searchbox")).toHaveValue("boo");
  await expect(page.locator(".pane-tab:visible")).toHaveCount(0);
});

test("sizes and hidden panes outlast a reload, and can be restored", async ({ page }) => {
  await visit(page, "#example=verify-wallet&step=3");
  const divider = page.getByRole("separator", { name: "Width of Bytecode" });
  await divider.hover();
  const [usual, grip] = [await widthOf(page, "bytecode"), await divider.boundingBox()];
  await page.mouse.down();
  await page.mouse.move(grip!.x + grip!.width / 2 + 60, 300);
  await page.mouse.up();
  await expect.poll(async () => Math.abs((await widthOf(page, "bytecode")) - usual - 60)).toBeLessThan(3);
  await divider.press("ArrowLeft");
  await expect.poll(() => widthOf(page, "bytecode")).toBeLessThan(usual + 30);
  await expect(page.getByRole("slider", { name: "Timeline" })).toHaveValue("3");
  const resized = await widthOf(page, "bytecode");

  await pane(page, "lattice").getByRole("button", { name: "Hide this pane" }).press("Enter");
  await expect(button(page, "Restore the pane Type lattice")).toBeFocused();
  await expectAccessible(page);
  await page.reload();
  await expect(pane(page, "flow")).toBeVisible();
  await expect(pane(page, "lattice")).toBeHidden();
  expect(await widthOf(page, "bytecode")).toBe(resized);

  await button(page, "Restore the pane Type lattice").click();
  await expect(pane(page, "lattice")).toBeVisible();
  await pane(page, "maps").getByRole("button", { name: "Hide this pane" }).click();
  await button(page, "Restore all").click();
  await expect(pane(page, "maps")).toBeVisible();
  await expect.poll(() => widthOf(page, "bytecode")).toBe(usual);
});

test("a note shows its pane although the user has hidden it", async ({ page }) => {
  await visit(page, "#example=card-blocking");
  await pane(page, "memory").getByRole("button", { name: "Hide this pane" }).click();
  await expect(pane(page, "memory")).toBeHidden();
  const card = readFileSync("core/labs/catalog/card/card-blocking.toml", "utf8");
  const lesson = `${card}\n[[notes]]\nstep = 0\npane = "memory"\ntext = "Look here."`;
  const file = { name: "lesson.toml", mimeType: "text/plain", buffer: Buffer.from(lesson) };
  await page.getByLabel("Open", { exact: true }).setInputFiles(file);
  await expect(pane(page, "memory")).toBeVisible();
  await expect(pane(page, "memory")).toHaveAttribute("data-pointed");
});

test("the Code/Package switch stays in its place after a lesson", async ({ page }) => {
  await visit(page, "#example=verify-wallet");
  const view = page.getByRole("tablist", { name: "View" });
  const before = await view.boundingBox();
  await page.evaluate(() => (location.hash = "#example=verify-lesson-merges"));
  await expect(view).toHaveCount(0);
  await page.goBack();
  await expect.poll(() => view.boundingBox()).toEqual(before);
});

test("Verify leaves Edit when a file is opened, even one of the same name", async ({ page }) => {
  await visit(page, "#example=verify-straight");
  for (const source of ["caps/wallet-305.cap", "caps/hello-305.cap"]) {
    await button(page, "Edit").click();
    await expect(button(page, "Done")).toBeVisible();
    const file = { name: "applet.cap", mimeType: "application/zip", buffer: readFileSync(corpus(source)) };
    await page.getByLabel("Open", { exact: true }).setInputFiles(file);
    await expect(button(page, "Done")).toHaveCount(0);
    await expectToStep(page);
    await expect(page.getByRole("group", { name: "Instructions" })).toBeVisible();
  }
});
