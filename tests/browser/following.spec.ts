// Lists and graphs draw only what is in view, and follow the step.

import { corpus, expect, test, visit, type Page } from "./support";

const timeline = (page: Page) => page.getByRole("slider", { name: "Timeline" });

async function openLargestMethod(page: Page): Promise<void> {
  await visit(page, "#lab=verify");
  await page.getByLabel("Open", { exact: true }).setInputFiles(corpus("caps/heavy-305.cap"));
  await expect(page.getByRole("status")).toContainText("19 methods");
  await page.getByRole("searchbox").fill("method1");
  await page.locator(".method-row", { hasText: "2933 B" }).click();
  await expect(page.locator(".verify-declaration")).toContainText("method1(");
}

test("after any jump, the instruction, its block and its stack map are in sight", async ({ page }) => {
  await openLargestMethod(page);
  for (const step of [950, 300, 1400, 1380, 700]) {
    await timeline(page).fill(String(step));
    const line = page.locator("[data-pane=bytecode] .line[aria-current]");
    await expect(line).toBeInViewport({ ratio: 0.9 });
    await expect(page.locator(".verify-flow .graph-node.current")).toBeInViewport();
    await expect(page.locator(".verify-map[aria-current] .verify-label")).toBeInViewport();
    // The row's elements have served another instruction before.
    const offset = await line.locator(".line-gutter").textContent();
    await expect(line.getByRole("button", { name: `Breakpoint at ${offset}` })).toBeAttached();
  }
});

test("scrolling a long stack map reaches its last cell", async ({ page }) => {
  await openLargestMethod(page);
  await timeline(page).fill("950");
  const cells = page.locator(".verify-map[aria-current] .chip");
  await expect(cells.first()).toBeInViewport();
  expect(await cells.count()).toBeLessThan(20);
  const maps = page.getByRole("group", { name: "Stack map of each label" });
  await expect(async () => {
    await maps.evaluate((list) => (list.scrollLeft = list.scrollWidth));
    await expect(cells.nth(35)).toBeInViewport({ timeout: 500 });
  }).toPass();
});
