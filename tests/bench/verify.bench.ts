// The time to draw a step of the largest method of the corpus.

import { corpus, expect, measureSteps, test, visit } from "./support";

test("the largest method of heavy-305.cap", async ({ page }) => {
  await visit(page);
  await page.getByLabel("Open", { exact: true }).setInputFiles(corpus("caps/heavy-305.cap"));
  await expect(page.getByRole("status")).toContainText("19 methods");
  await page.getByRole("searchbox").fill("method");
  const sizes = (await page.locator(".method-detail").allTextContents()).map((text) => parseInt(text, 10));
  const largest = page.locator(".method-row").nth(sizes.indexOf(Math.max(...sizes)));
  await largest.click();
  await expect(largest).toHaveAttribute("aria-current", "true");
  await page.getByRole("searchbox").fill("");
  await measureSteps(page, `Verify, heavy-305.cap, ${Math.max(...sizes)} bytes`);
});
