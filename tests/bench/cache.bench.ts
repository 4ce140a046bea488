import { corpus, expect, measureSteps, report, test, visit } from "./support";

test("cache: a sweep of every policy at 16 budgets", async ({ page }) => {
  await visit(page, "#example=cache-wallet");
  await page.getByLabel("Open", { exact: true }).setInputFiles(corpus("caps/heavy-305.cap"));
  await expect(page.getByText("heavy-305.cap", { exact: true })).toBeVisible();
  const tab = await page.getByRole("tab", { name: "Sweep" }).elementHandle();
  // From the click, through starting the worker, to the frame that shows the last row.
  const milliseconds = await page.evaluate(async (sweep) => {
    const start = performance.now();
    (sweep as HTMLElement).click();
    while (document.querySelector("[data-pane=table] h2")?.textContent !== "208 runs") {
      await new Promise(requestAnimationFrame);
    }
    return performance.now() - start;
  }, tab);
  report("cache: sweep of 13 policies at 16 budgets over heavy-305.cap", milliseconds, "ms");
});

test("cache: a race of four on a large method", async ({ page }) => {
  await visit(page, "#example=cache-four-policies");
  await measureSteps(page, "cache: four policies, 169 labels");
});
