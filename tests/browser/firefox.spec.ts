// A smoke test in the machine's own Firefox. Playwright drives only its patched build, so Puppeteer does.

import { launch, type Page } from "puppeteer-core";
import { corpus, expect, LABS, test } from "./support";
import { firefoxOptions } from "./support/firefox";

const STEP = "::-p-xpath(//button[@aria-label='Step' or normalize-space()='Step'])";
const SHARE = "::-p-xpath(//button[@aria-label='Share' or normalize-space()='Share'])";
const TIMELINE = "input[aria-label=Timeline]";

function textOf(page: Page, selector: string): Promise<string> {
  return page.evaluate((wanted) => {
    const element = document.querySelector(wanted);
    return element instanceof HTMLInputElement ? element.value : (element?.textContent ?? "");
  }, selector);
}

async function open(page: Page, address: string): Promise<void> {
  await page.goto("about:blank");
  await page.goto(address);
  await page.waitForSelector(TIMELINE);
}

test("Firefox steps through every lab, edits, verifies a file and reopens its link", async ({ host }) => {
  const browser = await launch(firefoxOptions(host.url));
  try {
    const page = await browser.newPage();
    const faults: string[] = [];
    page.setDefaultTimeout(90_000);
    page.on("pageerror", (error) => faults.push(String(error)));
    page.on("console", (message) => message.type() === "error" && faults.push(message.text()));
    await page.evaluateOnNewDocument(
      "addEventListener('securitypolicyviolation', (event) => console.error(event.effectiveDirective))",
    );

    for (const lab of LABS) {
      await open(page, `${host.url}#lab=${lab}&step=0`);
      const sentence = await textOf(page, ".sentence");
      await page.click(STEP);
      await expect.poll(() => textOf(page, TIMELINE), lab).toBe("1");
      expect(await textOf(page, ".sentence"), lab).not.toBe(sentence);
    }

    await open(page, `${host.url}#example=card-blocking`);
    await page.click("::-p-xpath(//*[@role='tab' and normalize-space()='Script'])");
    await (await page.waitForSelector(".editor textarea"))?.focus();
    await page.waitForSelector(".cm-content");
    await page.keyboard.type("# typed in Firefox\n");
    await expect.poll(() => page.evaluate(() => location.hash)).toContain("#s=");

    await open(page, `${host.url}#lab=verify`);
    await (await page.$("input[type=file]"))?.uploadFile(corpus("caps/heavy-305.cap"));
    await expect.poll(() => textOf(page, "body")).toContain("heavy-305.cap");
    await expect.poll(() => textOf(page, "[role=status]")).toContain("Accepted");
    await page.click(STEP);
    const [step, sentence] = [await textOf(page, TIMELINE), await textOf(page, ".sentence")];
    await page.click(SHARE);
    await expect.poll(() => page.evaluate(() => location.hash)).toContain("#s=");

    const other = await (await browser.createBrowserContext()).newPage();
    await open(other, await page.evaluate(() => location.href));
    await expect.poll(() => textOf(other, TIMELINE)).toBe(step);
    expect(await textOf(other, ".sentence")).toBe(sentence);
    expect(faults).toEqual([]);
  } finally {
    await browser.close();
  }
});
