// A worker that fails, or takes too long, costs a message and no work.

import { readdirSync } from "node:fs";
import { expect, expectAccessible, expectToStep, test, visit, type Page } from "./support";
import { button, denseCard, openText, pane } from "./support/card";

const script = () => `assets/${readdirSync("dist/assets").join()}/worker.js`;

/** This card is too large to be checked on the page's thread. */
async function startJob(page: Page): Promise<void> {
  await visit(page, "#lab=card");
  await openText(page, "large.toml", `script = "reset\\nreset"\n${denseCard(6, 10, 100)}`);
}

/** Each turns the worker's script into one that fails. */
const FAILURES: Record<string, (script: string) => string> = {
  "does not load": () => "<html>",
  "has no room for its module": (real) =>
    `WebAssembly.instantiate = () => Promise.reject(new RangeError("Out of memory"));${real}`,
  "traps in the middle of its job": (real) =>
    `Date.now = () => { throw new WebAssembly.RuntimeError("unreachable"); };${real}`,
};

for (const [failure, spoil] of Object.entries(FAILURES)) {
  test(`a worker that ${failure} gives a message, and Try again finishes`, async ({ page, host, faults }) => {
    faults.allow(/Unexpected token/);
    host.extraFiles.set(script(), spoil(String(await host.read(script()))));
    await startJob(page);
    const alert = page.getByRole("alert").filter({ hasText: "the worker crashed" });
    await expect(alert).toContainText("Your work is unharmed");
    await expectToStep(page);

    host.extraFiles.clear();
    await alert.getByRole("button", { name: "Try again" }).click();
    await expect(page.getByRole("status")).toContainText("broken", { timeout: 150_000 });
    await expect(alert).toBeHidden();
  });
}

test("Cancel ends a worker that never answers", async ({ page, host }) => {
  host.extraFiles.set(script(), "");
  await startJob(page);
  await expect(pane(page, "properties").getByRole("progressbar")).toBeVisible();
  await expect.poll(() => page.workers().length).toBe(1);
  await button(page, "Cancel").click();
  await expect(pane(page, "properties")).toContainText("cancelled");
  await expect.poll(() => page.workers().length).toBe(0);
  await expectAccessible(page);
});
