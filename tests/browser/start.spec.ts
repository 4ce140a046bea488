// The start page, and the user's own file on its way through the labs.

import { corpus, expect, expectAccessible, expectToStep, LABS, test, visit, type Page } from "./support";
import { button, choose, notice, openFile, timeline, title } from "./support/frame";
import { drop } from "./support/page";

const PNG = Buffer.from("89504e470d0a1a0a0000000d", "hex");
const heading = (page: Page) => page.getByRole("heading", { name: /decide to trust code/ });
const status = (page: Page) => page.getByRole("status");
const summary = (page: Page) => page.getByRole("region", { name: "Summary" });
const absence = (page: Page) => page.getByRole("complementary", { name: "Your code" });
const open = (page: Page, ...names: string[]) =>
  page.getByLabel("Open", { exact: true }).setInputFiles(names.map((name) => corpus(`caps/${name}`)));

async function goTo(page: Page, lab: string): Promise<void> {
  await page.getByRole("navigation", { name: "Labs" }).getByRole("link", { name: lab, exact: true }).click();
  await expect(page.locator("nav [aria-current=page]")).toHaveText(lab);
}

test("the start page is there before the module, and keeps a file for it", async ({ page, host }) => {
  const sendTheRest = host.sendHalfOf(/\.wasm$/);
  await page.goto("./", { waitUntil: "domcontentloaded" });
  await expect(page.getByRole("navigation", { name: "Labs" }).getByRole("link")).toHaveCount(LABS.length);
  await expect(page.getByRole("link", { name: /Go on/ })).toBeHidden();
  await expectAccessible(page);
  await open(page, "epurse-305.cap");
  await drop(page, [corpus("caps/emv-305.exp")]);
  await expect(status(page)).toContainText("2 files will open");
  sendTheRest();
  await expect(status(page)).toContainText("Accepted");
  await expect(summary(page)).toContainText("Java Card 3.0.5 or later");
  await expectAccessible(page);
  await expectToStep(page);
  await expect(summary(page)).toHaveCount(0);
  await page.goBack();
  await expect(heading(page)).toBeVisible();
});

test("a link never shows the start page, and the logo and Back lead to and from it", async ({ page }) => {
  await page.addInitScript(() => {
    new MutationObserver(() => {
      if (document.getElementById("start")?.checkVisibility()) Object.assign(window, { sawStart: true });
    }).observe(document, { childList: true, subtree: true });
  });
  await visit(page, "#example=card-blocking&step=2");
  expect(await page.evaluate("window.sawStart")).toBeUndefined();
  await page.getByRole("link", { name: "Start page" }).click();
  await expect(heading(page)).toBeFocused();
  expect(await page.evaluate("window.sawStart")).toBe(true);
  await expect(page.getByRole("link", { name: /Go on/ })).toContainText("Blocking · Card lab · step 2");

  await openFile(page, "photo.cap", PNG);
  await expect(status(page)).toContainText("photo.cap is a PNG picture");
  await page.emulateMedia({ colorScheme: "dark" });
  await expectAccessible(page);
  await page.goBack();
  await expect(timeline(page)).toHaveValue("2");
  await page.goForward();
  await page.getByRole("link", { name: "Start the course" }).click();
  await expect(page.locator(".course")).toBeVisible();
});

test("a file goes along to every lab, and overwrites nothing there", async ({ page }) => {
  await visit(page, "#example=cache-anomaly");
  await page.getByRole("spinbutton", { name: "Slots" }).fill("4");
  await goTo(page, "Card");
  await open(page, "epurse-222.cap");
  await expect(summary(page)).toContainText("the CAP file of the package with the AID F04A43560001");
  await summary(page).getByRole("link", { name: "Give it a proof" }).click();
  await expect(page.locator("nav [aria-current=page]")).toHaveText("Proofs");
  await expect(status(page)).toContainText("Undecided");
  await open(page, "emv-222.exp");
  await expect(status(page)).toContainText("Accepted");

  await goTo(page, "Card");
  await page.reload();
  await expect(absence(page)).toContainText("runs no applets");
  await button(page, "Summary").click();
  await expect(summary(page).getByRole("heading", { name: "Accepted" })).toBeVisible();
  for (const lab of ["Contracts", "Verify", "Cache"]) {
    await goTo(page, lab);
    await expect(title(page)).toHaveText("epurse-222.cap");
    await expect(status(page)).toContainText(lab === "Contracts" ? "Empty card" : "Accepted");
  }
  await button(page, "Return to it").click();
  await expect(page.getByRole("spinbutton", { name: "Slots" })).toHaveValue("4");

  await choose(page, "Examples", /^A wallet/);
  await expect(status(page)).toContainText("not your code");
  await expect(status(page).locator(".tone-good")).toHaveCount(0);
  await button(page, "Show mine here").click();
  await expect(title(page)).toHaveText("epurse-222.cap");
});

test("a file that is opened among an example's applets does not get their verdict", async ({ page }) => {
  await visit(page, "#example=contracts-case-study");
  await open(page, "hello-305.cap");
  await expect(page.getByRole("dialog")).toBeVisible();
  await page.keyboard.press("Escape");
  await expect(status(page)).toContainText("hello is not installed yet");
  await expect(summary(page)).toContainText("hello-305.cap");
  await open(page, "bignum-305.exp");
  await expect(page.locator(".notice")).toContainText("Nothing on the shelf imports that package yet");
  await expect(summary(page)).toHaveCount(0);
});

test("files join a sweep, and Back returns to it from a run", async ({ page }) => {
  await visit(page, "#example=cache-sweep");
  await page.getByLabel("Budgets").fill("256");
  await open(page, "hello-305.cap", "wallet-305.cap");
  const files = page.getByRole("list", { name: "Files of the sweep" }).getByRole("listitem");
  await expect(files).toHaveCount(2);
  await open(page, "ints-305.cap");
  await button(page, "Remove hello-305.cap").click();
  await expect(files).toHaveText(["wallet-305.cap", "ints-305.cap"]);
  const row = page.getByRole("row").filter({ has: button(page, "flow") });
  await expect(row).toContainText("2 of 2");
  await row.getByRole("button").click();
  await expect(files).toHaveCount(0);
  await page.goBack();
  await expect(files).toHaveText(["wallet-305.cap", "ints-305.cap"]);
  await expect(row).toContainText("2 of 2");
});

test("on a phone a notice is brought into view, and covers nothing", async ({ page }) => {
  await page.setViewportSize({ width: 390, height: 600 });
  await visit(page, "#lab=verify");
  await open(page, "hello-305.cap");
  await expect(summary(page)).toBeVisible();
  await page.evaluate(() => scrollTo(0, document.body.scrollHeight));
  await expect(title(page)).not.toBeInViewport();
  await openFile(page, "photo.png", PNG);
  await expect(notice(page)).toBeInViewport({ ratio: 0.99 });
  await open(page, "ints-305.cap");
  const kept = await page.locator(".notice", { hasText: "Recent work" }).boundingBox();
  const below = await summary(page).boundingBox();
  expect((kept?.y ?? NaN) + (kept?.height ?? NaN)).toBeLessThanOrEqual(below?.y ?? NaN);
});
