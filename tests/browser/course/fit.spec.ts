// The buttons that lead on are in sight, and no choice is cut, in every room that the sidebar gets.

import { expect, type Page, test, visit } from "../support";
import { button, sidebar } from "./student";

const ROOMS = [
  { name: "at 1280×720", mode: "", width: 1280, height: 720 },
  { name: "in presenter mode", mode: "&present", width: 1280, height: 720 },
  { name: "embedded at 800×600", mode: "&embed", width: 800, height: 600 },
  { name: "at 390 px", mode: "", width: 390, height: 844 },
];

/** The longest choices that any lab offers, under more text than any room holds. */
const LESSON = `lab = "contracts"
steps = ["install A"]
contract.A = { aid = "F000000001" }
questions = [{ kind = "predict-decision", change = 1, text = "${"A long preamble. ".repeat(80)}" }]`;

async function expectInSight(page: Page, names: string[]): Promise<void> {
  for (const top of [0, 100_000]) {
    await page.evaluate((top) => scrollTo({ top }), top);
    for (const name of names) {
      await expect(button(sidebar(page), name)).toBeInViewport({ ratio: 1 });
      const isOnTop = await button(sidebar(page), name).evaluate((element) => {
        const { x, y, width, height } = element.getBoundingClientRect();
        return element.contains(document.elementFromPoint(x + width / 2, y + height / 2));
      });
      expect(isOnTop, `${name} is not covered`).toBe(true);
    }
  }
  const cut = await sidebar(page)
    .locator(".course-body, .choices label, .choices span, .checkbox, button")
    .evaluateAll((all) =>
      all.filter((it) => it.scrollWidth > it.clientWidth + 1).map((it) => it.textContent),
    );
  expect(cut).toEqual([]);
}

for (const { name, mode, width, height } of ROOMS) {
  test(`a lesson, predict mode and the author's form fit ${name}`, async ({ page, host }) => {
    await page.setViewportSize({ width, height });
    host.extraFiles.set("lesson.toml", LESSON);
    await visit(page, `#file=lesson.toml&lab=contracts&step=1${mode}`);
    await expectInSight(page, ["Previous page", "Check", "Next page"]);
    await button(page, "Check").click();
    await expect(sidebar(page).locator(".feedback")).toBeInViewport({ ratio: 0.95 });

    await button(page, "Predict").click();
    await expectInSight(page, ["Check", "Skip"]);
    if (mode === "&embed") return;
    await button(page, "More").click();
    await page.getByRole("menuitem", { name: "Write a lesson" }).click();
    await page.getByRole("tab", { name: "View" }).click();
    await expectInSight(page, ["Preview as a student", "Publish…"]);
  });
}
