// The Card lab on a large card and on a long script.

import { button, denseCard, longScript, openText, pane, prompt } from "../browser/support/card";
import type { Locator } from "@playwright/test";
import { expect, measureSteps, report, test, visit } from "./support";

const RUNS = 15;

/** Reports the median time from an input to the end of the frame that shows its result. */
async function measureInput(name: string, field: Locator, texts: string[], key?: string): Promise<void> {
  const times = await field.evaluate(
    async (input: HTMLInputElement, order) => {
      const measured: number[] = [];
      for (const text of order.texts) {
        await new Promise(requestAnimationFrame);
        const start = performance.now();
        input.value = text;
        input.dispatchEvent(new InputEvent("input", { bubbles: true }));
        if (order.key) input.dispatchEvent(new KeyboardEvent("keydown", { key: order.key, bubbles: true }));
        await new Promise((resolve) => setTimeout(resolve));
        measured.push(performance.now() - start);
      }
      return measured;
    },
    { texts, key },
  );
  report(`${name}, median of ${RUNS}`, times.toSorted((a, b) => a - b)[Math.floor(RUNS / 2)] ?? NaN, "ms");
}

test("a card of 50 states and 100 files", async ({ page }) => {
  await visit(page, "#example=card-pin-file");
  await openText(page, "large.toml", denseCard(50, 10));
  await expect(page.getByRole("status")).toContainText("2 properties broken");
  console.log(await pane(page, "properties").locator(".card-extent").innerText());
  page.on("worker", () => {
    throw new Error("The check left the page's thread, so these times do not include it.");
  });
  await button(page, "Edit card").click();
  await page.getByLabel("Nearby only").uncheck();
  const names = Array.from({ length: RUNS }, (_, run) => `first${run}`);
  await measureInput("card: 50 states, 100 files: edit, check, lay out", page.getByLabel("Name"), names);
  await expect(page.locator(".graph-node.current")).toContainText(`first${RUNS - 1}`);
  await page.getByRole("tab", { name: "PIN" }).click();
  const pins = Array.from({ length: RUNS }, (_, run) => `${4000 + run}`);
  await measureInput(
    "card: 50 states, 100 files: edit, check",
    page.getByRole("textbox", { name: "PIN" }),
    pins,
  );
});

test("a script of 100,000 commands", async ({ page }) => {
  await visit(page, "#example=card-pin-file");
  const start = performance.now();
  await openText(page, "long.txt", longScript(100_000));
  await expect(page.getByRole("status")).toContainText("100000 commands");
  report("card: 100,000 commands: open", performance.now() - start, "ms");
  await measureSteps(page, "card: 100,000 commands");
  await page.getByRole("slider", { name: "Timeline" }).fill("100000");
  await measureInput(
    "card: 100,000 commands: send one more",
    prompt(page),
    Array(RUNS).fill("read 0 4"),
    "Enter",
  );
  await expect(page.getByRole("status")).toContainText(`${100_000 + RUNS} commands`);
  await page.getByRole("tab", { name: "Script" }).click();
  await measureSteps(page, "card: 100,000 commands, as text");
});
