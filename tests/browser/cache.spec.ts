import { readFile } from "node:fs/promises";
import { corpus, expect, expectAccessible, showPane, test, typeInto, visit, type Page } from "./support";

const button = (page: Page, name: string) => page.getByRole("button", { name, exact: true });
const timeline = (page: Page) => page.getByRole("slider", { name: "Timeline" });
const ram = (page: Page, policy: string) => page.getByRole("group", { name: `RAM under ${policy}` });
const eeprom = (page: Page, policy: string) => page.getByRole("group", { name: `EEPROM under ${policy}` });
const open = (page: Page) => page.getByLabel("Open", { exact: true });

async function share(page: Page): Promise<string> {
  await button(page, "Share").click();
  await expect(page).toHaveURL(/#s=/);
  return page.url();
}

async function downloaded(page: Page, start: () => Promise<void>): Promise<Buffer> {
  const [download] = await Promise.all([page.waitForEvent("download"), start()]);
  return readFile(await download.path());
}

async function exported(page: Page, item: string): Promise<Buffer> {
  await button(page, "Export").click();
  return downloaded(page, () => page.getByRole("menuitem", { name: item }).click());
}

test("a race goes to its first difference, and gives the reasons", async ({ page }) => {
  await visit(page, "#example=cache-belady");
  await expect(page.getByRole("status")).toContainText("belady 4 ms, 4 missed");
  await button(page, "First difference").click();
  await expect(timeline(page)).toHaveValue("3");
  await expect(ram(page, "belady")).toContainText("A is written back: its next use is the furthest");
  await expect(ram(page, "clean-first")).toContainText("B is evicted at no cost");
  await expect(ram(page, "clean-first").getByRole("listitem")).toHaveText([/^1Adirty/, /^2Cclean/]);
  await expect(ram(page, "belady").locator(".cache-station")).toHaveText([
    /^new/,
    "slot 1Ccomes in",
    "leavesAto page 0",
  ]);
  await expect(ram(page, "belady")).toContainText("knows the future");
  await expect(eeprom(page, "belady")).toContainText("2 ms");
  await expect(eeprom(page, "clean-first")).toContainText("0 ms");
  await expect(page.locator("[data-pane=time]")).toContainText("2 slots takes 2 ms, by exact search");
  await expectAccessible(page);

  await button(page, "Back").click();
  await expect(eeprom(page, "belady")).toContainText("0 ms");
});

test("the bits that flip are those of the types, and an erase stands out", async ({ page }) => {
  await visit(page, "#example=cache-lesson-erases&step=3");
  const bits = async (policy: string, kind: string) => {
    const path = await eeprom(page, policy).locator(`path.cache-${kind}`).first().getAttribute("d");
    return path?.match(/M/g)?.length ?? 0;
  };
  const picture = (policy: string) => eeprom(page, policy).getByRole("img", { name: /^Page 0/ });
  await expect(picture("no-cache and")).toContainText(
    /L1, local 4heldshortwanted⊤ \(unusable\)result of a write/,
  );
  await expect(picture("no-cache plain")).toContainText("the whole page is erased");
  await page.locator("[data-pane=eeprom]").getByRole("button", { name: "Save as a picture" }).click();
  const write = await downloaded(page, () =>
    page
      .getByRole("menuitem", { name: /SVG.*Page 0/ })
      .last()
      .click(),
  );
  expect(write.toString()).toContain("goes from 1000000000000000 to 0000000000000000");

  for (const isWhole of [false, true]) {
    await page.getByRole("checkbox", { name: "Whole page" }).setChecked(isWhole);
    await expect(page.locator(".cache-write")).toHaveCount(isWhole ? 0 : 2);
    // A short, 0x8000, becomes unusable, 0x0000. In plain codes that is 1 to 8.
    expect([await bits("no-cache and", "cleared"), await bits("no-cache and", "raised")]).toEqual([1, 0]);
    expect([await bits("no-cache plain", "cleared"), await bits("no-cache plain", "raised")]).toEqual([1, 1]);
  }
  await expect(eeprom(page, "no-cache and").locator(".cache-erase")).toHaveCount(0);
  await expect(eeprom(page, "no-cache plain").locator(".cache-erase")).toHaveCount(1);
  await expect(eeprom(page, "no-cache plain").getByRole("img", { name: /^Wear/ })).toContainText(
    "2 erases and 3 writes",
  );
});

test("a step that only reads keeps the elements of the RAM pane, and the wear strip turns the page", async ({
  page,
}) => {
  await visit(page, "#example=cache-four-policies&step=686");
  const passage = await ram(page, "lru").locator(".cache-exit strong").elementHandle();
  await button(page, "Step").click();
  await expect(timeline(page)).toHaveValue("687");
  expect(await passage?.evaluate((box) => [box.isConnected, box.textContent])).toEqual([true, "L161"]);
  await expect(ram(page, "lru")).toContainText(
    "256 bytes: 60 working frame, 47 bookkeeping, 2 slots of 56, 37 spare",
  );
  await showPane(page, "EEPROM");
  await expect(eeprom(page, "lru")).toContainText("Page 159: L160 is read");
  await expect(eeprom(page, "lru")).toContainText("94 writes, 64 erases");
  await eeprom(page, "lru")
    .getByRole("img", { name: /^Wear/ })
    .click({ position: { x: 2, y: 8 } });
  await expect(eeprom(page, "lru")).toContainText(/Page \d: L\d/);
});

test("a race of four with another card travels in its link", async ({ page, freshPage }) => {
  await visit(page, "#example=cache-wallet");
  await button(page, "Add a policy").click();
  await button(page, "Add a policy").click();
  await expect(button(page, "Add a policy")).toHaveCount(0);
  await page.getByRole("combobox", { name: "Policy 4" }).selectOption("sieve");
  await page.getByRole("spinbutton", { name: "Budget" }).fill("96");
  await button(page, "Settings").click();
  await page.getByLabel("Memory").selectOption("flash");
  await expectAccessible(page);
  await page.keyboard.press("Escape");
  await timeline(page).fill("12");
  await expect(page.getByRole("status")).toContainText(/lru 22.5 ms.*flow 10 ms.*best 0 ms.*sieve/);

  const other = await freshPage();
  await visit(other, await share(page));
  await expect(timeline(other)).toHaveValue("12");
  await expect(other.getByRole("status")).toHaveText((await page.getByRole("status").textContent()) ?? "");
  await showPane(other, "EEPROM");
  await expect(eeprom(other, "flow")).toContainText("2.5 ms");
});

test("too little RAM is undecided, and says how much is needed", async ({ page }) => {
  await visit(page, "#example=cache-wallet");
  await page.getByRole("spinbutton", { name: "Budget" }).fill("20");
  await expect(page.getByRole("status")).toContainText("Undecided");
  await expect(ram(page, "lru")).toContainText("Allow at least 28 bytes");
  await page.getByRole("spinbutton", { name: "Budget" }).fill("28");
  await expect(page.getByRole("status")).toContainText("Accepted");
});

test("a typed policy shows its errors in place, and travels in its link", async ({ page, freshPage }) => {
  await visit(page, "#example=cache-own-policy");
  await typeInto(page, "Score", "age + drity");
  await expect(ram(page, "custom")).toContainText("Did you mean dirty?");
  await expect(page.locator("[data-pane=score] .cm-lintRange")).toHaveText("drity");
  await expect(page.getByRole("status")).toContainText("flow 4 ms");

  await typeInto(page, "Score", "1000 * !reachable + label");
  await expect(page.getByRole("status")).toContainText("custom 6 ms");
  await button(page, "First difference").click();
  const other = await freshPage();
  await visit(other, await share(page));
  await expect(other.getByRole("textbox", { name: "Score" })).toHaveValue("1000 * !reachable + label");
  await expect(ram(other, "custom")).toContainText("it has the highest score");
});

test("a sweep draws curves, sorts, exports, and opens the run of a point", async ({ page, freshPage }) => {
  await visit(page, "#example=cache-wallet");
  await page.getByRole("tab", { name: "Sweep" }).click();
  await page.getByLabel("Budgets").fill("64..256");
  await page.getByRole("checkbox", { name: "plain" }).check();
  await expect(page.getByRole("heading", { name: "78 runs" })).toBeVisible();
  await expectAccessible(page);

  const table = page.getByRole("table", { name: "Runs" });
  await table.getByRole("button", { name: "Time (ms)" }).click();
  await expect(table.getByRole("row").nth(1)).toContainText("0.00");
  await expect(table.getByRole("row").last()).toContainText(/all-in-ram.*needs \d+ bytes/);
  const csv = (await downloaded(page, () => button(page, "CSV").click())).toString().trim().split("\n");
  expect([csv.length, csv[0]?.endsWith("page_bytes,write_ms,erase_ms")]).toEqual([79, true]);
  const json = JSON.parse((await downloaded(page, () => button(page, "JSON").click())).toString()) as {
    runs: { policy: string; encoding: string; ram: number; eeprom_ms: number }[];
  };
  await page.locator("[data-pane=curves]").getByRole("button", { name: "Save as a picture" }).click();
  const svg = await downloaded(page, () => page.getByRole("menuitem", { name: "SVG" }).click());
  expect(svg.toString().match(/<polyline/g)).toHaveLength(26);

  const other = await freshPage();
  await visit(other, await share(page));
  await expect(other.getByRole("heading", { name: "78 runs" })).toBeVisible();
  await other.locator(".cache-marker", { hasText: "no-cache, plain, first, 256 bytes" }).click();
  const run = json.runs.find((it) => it.policy === "no-cache" && it.encoding === "plain" && it.ram === 256);
  await expect(other.getByRole("status")).toContainText(`no-cache ${run?.eeprom_ms} ms`);
  await expect(other.getByRole("spinbutton", { name: "Budget" })).toHaveValue("256");
  await button(other, "Step").click();
  await expect(eeprom(other, "no-cache")).toContainText("1 write");
});

test("many files are summed, a bad one is named, and a long sweep can be cancelled", async ({ page }) => {
  await visit(page, "#example=cache-wallet");
  const files = await Promise.all(
    ["hello-305.cap", "heavy-305.cap"].map(async (name) => ({
      name,
      mimeType: "application/octet-stream",
      buffer: await readFile(corpus(`caps/${name}`)),
    })),
  );
  await open(page).setInputFiles([
    ...files,
    { name: "bad.cap", mimeType: "text/plain", buffer: Buffer.from("no") },
  ]);
  await page.getByLabel("Budgets").fill("200..1700:1");
  await expect(page.getByRole("progressbar")).toBeVisible();
  await button(page, "Cancel").click();
  await expect(page.getByRole("progressbar")).toHaveCount(0);

  await page.getByLabel("Budgets").fill("256");
  await expect(page.getByText("bad.cap is left out")).toBeVisible();
  const row = page.getByRole("row").filter({ has: button(page, "flow") });
  await expect(row).toContainText("2 of 21 of 2");
  await row.getByRole("button").press("Enter");
  await expect(page.getByText("heavy-305.cap", { exact: true })).toBeVisible();
});

test("an exported trace replays in the page", async ({ page }) => {
  await visit(page, "#example=cache-wallet");
  const results = JSON.parse((await exported(page, "Results as JSON")).toString()) as {
    runs: { requests: number; misses: number }[];
  };
  const buffer = await exported(page, "Trace as oracleGeneral");
  expect(buffer.length).toBe(24 * (results.runs[0]?.requests ?? NaN));

  await open(page).setInputFiles({ name: "wallet.bin", mimeType: "application/octet-stream", buffer });
  await page.getByRole("spinbutton", { name: "Slots" }).fill("4");
  await expect(page.getByRole("status")).toContainText(`lru 0 ms, ${results.runs[0]?.misses} missed`);
  expect((await exported(page, "Results as CSV")).toString()).toContain("wallet.bin,lru,4,");
});

test("a typed trace and typed code run as they are typed", async ({ page }) => {
  await visit(page, "#example=cache-anomaly");
  await page.getByRole("spinbutton", { name: "Slots" }).fill("4");
  await expect(page.getByRole("status")).toContainText("fifo 0 ms, 10 missed");
  await page.getByRole("tab", { name: "Edit" }).click();
  await typeInto(page, "Trace", "W A, not one id");
  await expect(ram(page, "fifo")).toContainText("This is not one id");
  await typeInto(page, "Trace", "W A, W A");
  await expect(page.getByRole("status")).toContainText("fifo 2 ms, 1 missed");

  await visit(page, "#example=cache-encodings");
  await page.getByRole("tab", { name: "Code" }).click();
  await typeInto(page, "Assembly", "goto L1\nL1: pop\nreturn");
  await expect(page.getByRole("status")).toContainText("Rejected");
});
