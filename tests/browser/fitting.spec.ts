// Nothing that a note or a step's sentence speaks of is clipped or covered, in any room.
// With EVERY_STEP=1 all steps are looked at, and the examples that are no lessons too.

import { catalog, expect, LABS, test, visit, type Page } from "./support";
import { look } from "./support/sight";

const IS_THOROUGH = Boolean(process.env.EVERY_STEP);
/** Beside those that have a note. */
const STEPS_LOOKED_AT = IS_THOROUGH ? 60 : 6;

const ROOMS = [
  { width: 390, height: 844, mode: "" },
  { width: 800, height: 600, mode: "&embed" },
  { width: 1280, height: 720, mode: "" },
  { width: 1920, height: 1080, mode: "" },
];

test.use({ reducedMotion: "reduce" });

class Walk {
  /** Each fault, and where it was first seen. */
  readonly faults = new Map<string, string>();
  spoken = 0;

  constructor(private readonly page: Page) {}

  async open(fragment: string): Promise<void> {
    if (this.page.url() === "about:blank") return visit(this.page, fragment);
    const before = await this.page.title();
    await this.page.evaluate((hash) => (location.hash = hash), fragment);
    await expect(this.page).not.toHaveTitle(before);
  }

  async look(place: string): Promise<void> {
    const sight = await look(this.page);
    this.spoken += sight.spoken;
    for (const fault of sight.faults) if (!this.faults.has(fault)) this.faults.set(fault, place);
  }

  async pages(id: string): Promise<void> {
    const next = this.page.getByRole("button", { name: "Next page" });
    for (let number = 1; ; number++) {
      await this.look(`${id}, page ${number}`);
      if ((await next.getAttribute("aria-disabled")) === "true") return;
      await next.dispatchEvent("click");
    }
  }

  async steps(id: string): Promise<void> {
    const timeline = this.page.getByRole("slider", { name: "Timeline" });
    const last = Number(await timeline.getAttribute("max"));
    const count = Math.min(last, STEPS_LOOKED_AT);
    for (let index = 1; index <= count; index++) {
      const step = Math.round((index * last) / count);
      await timeline.fill(String(step));
      await this.look(`${id}, step ${step}`);
    }
  }

  expectAllInSight(): void {
    expect([...this.faults].map(([fault, place]) => `${place}: ${fault}`)).toEqual([]);
    expect(this.spoken, "things that were spoken of").toBeGreaterThan(STEPS_LOOKED_AT);
  }
}

for (const { width, height, mode } of ROOMS) {
  for (const lab of LABS) {
    test(`the lessons of ${lab} fit in ${width}×${height}`, async ({ page }) => {
      test.slow(IS_THOROUGH);
      await page.setViewportSize({ width, height });
      const walk = new Walk(page);
      for (const id of catalog(lab)) {
        const isLesson = id.includes("-lesson-");
        if (!isLesson && !IS_THOROUGH) continue;
        await walk.open(`#example=${id}${mode}`);
        await walk.steps(id);
        if (!isLesson) continue;
        await page.getByRole("slider", { name: "Timeline" }).fill("0");
        await walk.pages(id);
      }
      walk.expectAllInSight();
    });
  }
}

const LARGE = [
  "verify-wallet",
  "cache-four-policies",
  "proof-wallet",
  "contracts-case-study",
  "card-blocking",
];

test("Predict, authoring and presenter mode fit in 1280×720", async ({ page }) => {
  const walk = new Walk(page);
  for (const id of LARGE) {
    await walk.open(`#example=${id}`);
    await page.getByRole("button", { name: "Predict", exact: true }).click();
    await walk.steps(`${id} in Predict`);
    await page.getByRole("button", { name: "More" }).click();
    await page.getByRole("menuitem", { name: "Write a lesson" }).click();
    await walk.steps(`${id} while authoring`);
  }
  for (const id of [...LARGE, "verify-lesson-merges", "contracts-lesson-bits"]) {
    await walk.open(`#example=${id}&present`);
    await walk.steps(`${id} in presenter mode`);
  }
  walk.expectAllInSight();
});

test("what is clipped, covered or cut short is noticed", async ({ page }) => {
  await visit(page, "#example=verify-wallet&step=40");
  expect((await look(page)).faults).toEqual([]);
  const spoil = async (selector: string, property: string, value: string) => {
    const element = page.locator(selector).first();
    await element.evaluate((it, style) => it.style.setProperty(...style), [property, value] as const);
    const { faults } = await look(page);
    await element.evaluate((it, name) => it.style.removeProperty(name), property);
    return faults.join("\n");
  };
  expect(await spoil(".verify-effect", "margin-left", "-4rem")).toContain("is clipped by .pane-body");
  expect(await spoil(".player", "translate", "0 -26rem")).toContain("is covered by");
  expect(await spoil("[data-spoken] .line-code", "white-space", "pre")).toContain("is cut short");
});
