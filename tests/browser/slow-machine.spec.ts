// After a slow drawing, Yew leaves its effects to a timer. If the state changes again before that timer, the
// effects of the drawing in between never run. Here every drawing is slow, and the test holds the timer.

import { expect, test, visit, type Page } from "./support";
import { choose, expectPosition, openFile, scenario, title } from "./support/frame";

interface Held {
  /** Lets Yew take one turn: it draws what has changed, or else runs the effects that wait. */
  oneTurn(): void;
  release(): void;
}

async function holdYewBack(page: Page) {
  return page.evaluateHandle((): Held => {
    const [now, later] = [Date.now, setTimeout.bind(window)];
    const waiting: (() => void)[] = [];
    let lead = 0;
    Date.now = () => now() + (lead += 20);
    Object.assign(window, {
      setTimeout: (work: () => void, delay: number) =>
        delay === 0 ? waiting.push(work) : later(work, delay),
    });
    return {
      oneTurn: () => waiting.shift()?.(),
      release() {
        Date.now = now;
        Object.assign(window, { setTimeout: later });
        for (const work of waiting) later(work);
      },
    };
  });
}

test("a drawing whose effects are skipped leaves the timeline and the history right", async ({ page }) => {
  await visit(page, "#example=card-reset");
  await choose(page, "Examples", /^Blocking/);
  await expect(title(page)).toHaveText("Blocking");
  await page.keyboard.press("End");
  await expectPosition(page, 7, 7);
  await expect(page).toHaveURL(/step=7/);

  const yew = await holdYewBack(page);
  await openFile(page, "short.toml", scenario("Short"));
  // A turn ends as soon as the page is drawn, so the effects of this drawing still wait.
  await expect(async () => {
    await yew.evaluate(
      (held) => document.querySelector(".verdict-title")?.textContent === "Short" || held.oneTurn(),
    );
    expect(await title(page).textContent()).toBe("Short");
  }).toPass({ intervals: [10] });
  await page.goBack();
  await yew.evaluate((held) => held.release());
  await expectPosition(page, 7, 7);

  await page.goForward();
  await expect(title(page)).toHaveText("Short");
  await expectPosition(page, 0, 3);
});
