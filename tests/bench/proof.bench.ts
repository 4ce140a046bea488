// The Proofs lab on the largest method of the corpus, and on a run that reaches the step limit.

import { corpus, expect, measureSteps, test, typeInto, visit } from "./support";

test("proof: a large method", async ({ page }) => {
  await visit(page, "#example=proof-wallet");
  await page.getByLabel("Open", { exact: true }).setInputFiles(corpus("caps/heavy-305.cap"));
  await expect(page.getByRole("status")).toContainText("19 methods");
  const method = page.getByRole("combobox", { name: "Method" });
  const timeline = page.getByRole("slider", { name: "Timeline" });
  const lengths: number[] = [];
  for (let index = 0; index < 19; index++) {
    await method.selectOption({ index });
    lengths.push(Number(await timeline.getAttribute("max")));
  }
  await method.selectOption({ index: lengths.indexOf(Math.max(...lengths)) });
  await measureSteps(page, `proof, a method of ${Math.max(...lengths)} steps`);
});

test("proof: an endless run", async ({ page }) => {
  await visit(page, "#example=proof-count");
  await typeInto(page, "FACADE source", "method m()\nlocal n: Int\nL: Invoke n, n, add, 1\nJump L");
  await page.getByRole("button", { name: "Run", exact: true }).click();
  await expect(page.locator(".sentence")).toContainText("stopped at the limit");
  await measureSteps(page, "proof, a run of 100,000 steps");
});
