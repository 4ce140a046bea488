// Opens every file of the folder in CARDLAB_CAPS, one after the other, and steps through a method of each.

import { readdirSync } from "node:fs";
import { join } from "node:path";
import { expect, expectToStep, report, test, visit } from "./support";

const folder = process.env.CARDLAB_CAPS;

test("published files open and step", async ({ page }) => {
  test.skip(!folder, "Set CARDLAB_CAPS to a folder of CAP files.");
  test.setTimeout(0);
  await visit(page);
  const timeline = page.getByRole("slider", { name: "Timeline" });
  const outcomes = { stepped: 0, "shown without types": 0, refused: 0 };
  for (const name of readdirSync(folder ?? "")) {
    await page.getByLabel("Open", { exact: true }).setInputFiles(join(folder ?? "", name));
    await page.getByText(name).first().waitFor();
    if ((await page.getByRole("status").textContent())?.includes("Unreadable")) {
      outcomes.refused++;
    } else if ((await timeline.getAttribute("max")) === "0") {
      outcomes["shown without types"]++;
    } else {
      await expectToStep(page);
      await page.keyboard.press("End");
      await expect(page.locator(".sentence")).toContainText(/Accepted|Rejected|undecided/);
      outcomes.stepped++;
    }
  }
  expect(outcomes.stepped).toBeGreaterThan(0);
  for (const [outcome, files] of Object.entries(outcomes)) report(`Verify, files ${outcome}`, files, "files");
});
