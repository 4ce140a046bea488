// axe-core over every lab and the manual, in both themes, on a projector and on a phone.

import { filesIn } from "../../web/build/release";
import { catalog, expect, LABS, test, visit, type Page } from "./support";
import { axeFindings } from "./support/page";

const PROJECTOR = { width: 1280, height: 720 };
const PHONE = { width: 390, height: 844 };
const LOOKS = [
  { colorScheme: "light", size: PROJECTOR },
  { colorScheme: "dark", size: PROJECTOR },
  { colorScheme: "light", size: PHONE },
  { colorScheme: "dark", size: PHONE },
] as const;
type Look = (typeof LOOKS)[number];

/** Soft, so that one run lists every finding. */
async function check(page: Page, what: string, looks: readonly Look[]): Promise<void> {
  for (const { colorScheme, size } of looks) {
    await page.emulateMedia({ colorScheme });
    await page.setViewportSize(size);
    const name = `${what}, ${colorScheme}, ${size.width} px`;
    await page.evaluate(
      () => new Promise((done) => requestAnimationFrame(() => requestAnimationFrame(done))),
    );
    expect.soft(await axeFindings(page), name).toEqual([]);
    const width = await page.evaluate(() => document.documentElement.scrollWidth);
    expect.soft(width, `${name}: the page scrolls sideways`).toBeLessThanOrEqual(size.width);
  }
}

/** The looks in turn, for the many screens that differ little from one that is checked in all. */
function oneLook(index: number): Look[] {
  return LOOKS.filter((_, other) => other === index % LOOKS.length);
}

async function goToShare(page: Page, share: number): Promise<void> {
  const timeline = page.getByRole("slider", { name: "Timeline" });
  if (!(await timeline.isVisible()) || !(await timeline.isEnabled())) return;
  await timeline.fill(String(Math.round(share * Number(await timeline.getAttribute("max")))));
}

test.describe.configure({ mode: "parallel", timeout: 600_000 });

test("the check finds pale text, and a button without a name", async ({ page }) => {
  await visit(page);
  await page.getByRole("main").evaluate((main) => {
    const pale = Object.assign(document.createElement("p"), { textContent: "Hard to read" });
    Object.assign(pale.style, { color: "#ddd", background: "#fff" });
    main.prepend(pale, document.createElement("button"));
  });
  const rules = (await axeFindings(page)).map((finding) => finding.split(":")[0]);
  expect(rules).toEqual(expect.arrayContaining(["button-name", "color-contrast"]));
});

for (const lab of LABS) {
  test(`${lab}: the opening screen, and each of its tabs`, async ({ page }) => {
    await visit(page, `#lab=${lab}`);
    await check(page, "the first step", LOOKS);
    await goToShare(page, 0.6);
    await check(page, "a later step", LOOKS);
    const tabs = page.getByRole("tab");
    for (let index = 0; index < (await tabs.count()); index++) {
      const tab = tabs.nth(index);
      if ((await tab.getAttribute("aria-selected")) === "true") continue;
      const name = await tab.innerText();
      await tab.click();
      await check(page, `the tab ${name}`, [LOOKS[0], LOOKS[3]]);
    }
  });

  test(`${lab}: every example and lesson`, async ({ page }) => {
    for (const [index, id] of catalog(lab).entries()) {
      await visit(page, `#example=${id}`);
      await expect.soft(page.locator(".sentence"), id).not.toBeEmpty();
      await goToShare(page, index % 3 === 0 ? 0.5 : 1);
      await check(page, id, oneLook(index));
    }
  });
}

test("every page of the manual", async ({ page }) => {
  const pages = filesIn("dist").filter((file) => /^docs\/.*\.html$/.test(file));
  expect(pages).not.toEqual([]);
  for (const [index, file] of pages.entries()) {
    await page.goto(file);
    await check(page, file, index === 0 ? LOOKS : oneLook(index));
  }
});
