import { readFile } from "node:fs/promises";
import { corpus, expect, expectAccessible, showPane, test, typeInto, visit, type Page } from "./support";

const pane = (page: Page, id: string) => page.locator(`[data-pane=${id}]`);
const button = (page: Page, name: string) => page.getByRole("button", { name, exact: true });
const box = (page: Page, name: string) => page.getByRole("checkbox", { name, exact: true });
const open = (page: Page, files: Parameters<Page["setInputFiles"]>[1]) =>
  page.getByLabel("Open", { exact: true }).setInputFiles(files);

/** The Calls, Needs and Allows bits of a client's row, a cell at a time. */
const bits = (page: Page, client: string) =>
  pane(page, "card")
    .getByRole("row")
    .filter({ has: page.getByRole("rowheader", { name: client, exact: true }) })
    .getByRole("cell");

/** Skips the animation of the change that is being checked. */
async function expectDecision(page: Page, change: string, decision: string): Promise<void> {
  await expect(page.getByRole("status")).toContainText(change);
  const step = pane(page, "steps").locator("[aria-current]");
  await step.click();
  await expect(step).toContainText(decision);
}

async function download(page: Page, name: string): Promise<Buffer> {
  const [file] = await Promise.all([page.waitForEvent("download"), button(page, `Download ${name}`).click()]);
  return readFile(await file.path());
}

test("the case study installs, and its bits are those of its contracts", async ({ page }) => {
  await visit(page, "#example=contracts-case-study");
  await page.keyboard.press("End");
  await expect(page.getByRole("status")).toContainText("5 applets on the card");
  await expect(bits(page, "ePurse")).toHaveText(["101", "111", "000", "000", "000", "000", "000"]);
  await expect(bits(page, "jTicket")).toHaveText(["000", "000", "111", "001", "000", "000", "000"]);
  await showPane(page, "Bytes");
  await expect(pane(page, "bytes")).toContainText("175 bytes");
  await expectAccessible(page);

  await box(page, "Paper's profile").check();
  await expect(page.locator(".sentence")).toContainText("eTicket would be number 5");
});

test("a contract goes from upload through the editor to a download that carries it", async ({
  page,
  freshPage,
  host,
}) => {
  const exports = [corpus("caps/service_inherit-320.exp")];
  await visit(page, "#example=contracts-cycle");
  await open(page, [corpus("caps/service_inherit-320.cap"), ...exports]);
  await expect(page.getByRole("dialog")).toContainText("one inherited method, but each needs its own rule");
  await expect(box(page, "Provides award")).toBeChecked();
  await box(page, "Allow award to Door").check();
  await box(page, "Provides PointsReader.tier").uncheck();
  await expect(page.getByRole("dialog")).toContainText("A card will refuse this contract");
  await expectAccessible(page);
  const script = (await download(page, "Load script")).toString();
  expect(script).toContain("80E602000B06F04A43560007");
  const buffer = await download(page, "CAP file");

  const other = await freshPage();
  await visit(other, `${host.url}#example=contracts-cycle`);
  await open(other, { name: "mine.cap", mimeType: "application/octet-stream", buffer });
  await other.getByRole("tab", { name: "Text" }).click();
  await expect(other.getByRole("dialog")).toContainText('service_1_2 = ["Door"]');
  await other.getByRole("dialog").getByRole("button", { name: "Install" }).click();
  await expectDecision(other, "install service_inherit", "refused");
  await expect(other.locator(".sentence")).toContainText("The code provides 0.0");
});

test("a link carries an uploaded file, its contract and the step", async ({ page, freshPage }) => {
  await visit(page, "#example=contracts-missing-need");
  await open(page, corpus("caps/jticket-222.cap"));
  await box(page, "Needs ePurse.payment").check();
  await page.getByRole("dialog").getByRole("button", { name: "Install" }).click();
  await expectDecision(page, "install jticket", "refused");
  await button(page, "Share").click();
  await expect(page).toHaveURL(/#s=/);

  const other = await freshPage();
  await visit(other, page.url());
  await expect(other.locator(".sentence")).toContainText(
    "jticket calls ePurse.payment, and ePurse does not allow",
  );
  await button(other, "Contract of jticket").click();
  await expect(box(other, "Needs ePurse.payment")).toBeChecked();
});

test("a hidden call is named with its instruction, and the mend gets it accepted", async ({ page }) => {
  await visit(page, "#example=contracts-hidden-call&step=34");
  const rows = pane(page, "installer").getByRole("table").getByRole("row");
  await expect(rows.filter({ hasText: "EMV.transaction" })).not.toContainText("missing");
  await page.keyboard.press("End");
  await expect(rows.filter({ hasText: "EMV.transaction" })).toContainText("missing");
  await expect(pane(page, "installer")).toContainText("invokeinterface at byte 29");
  await expectAccessible(page);
  await button(page, "Apply").click();
  await expect(page.getByRole("status")).toContainText("Accepted");
  await expect(pane(page, "steps")).toContainText("update-policy EMV-2");
});

test("a waiting call moves into the matrix, and its bit blocks the server", async ({ page }) => {
  await visit(page, "#example=contracts-blocked-server&step=23");
  await expect(page.locator("[data-list=wish] .waiting")).toHaveCount(2);
  await button(page, "Step").click();
  await expect(page.locator("[data-list=wish] .left")).toHaveCount(2);
  await expect(bits(page, "eTicket")).toHaveText(["101", "100"]);
  await button(page, "Step").click();
  await expect(page.locator(".contracts-vectors tbody tr")).toHaveText([
    "Calls of eTicket11",
    "Allows of Weather10",
    "NOT Allows01",
    "AND01",
  ]);
  await expect(page.locator(".contracts-vectors th.offending")).toHaveText("weather_RSS");
  await expect(page.getByRole("list", { name: "The bits that offend" })).toContainText(
    /Weather\.weather_RSS is called.*eTicket calls it here:invokeinterface .* at byte \d+/,
  );
  await expectAccessible(page);
  await button(page, "Step").click();
  await expect(page.locator("[data-list=wish] .waiting")).toHaveCount(2);
});

test("the bits of a test grow with their pane, and move only on a step forward", async ({ page }) => {
  await page.setViewportSize({ width: 1920, height: 1080 });
  await visit(page, "#example=contracts-lesson-bits&step=6");
  const result = page.locator(".contracts-vectors .result .contracts-bit");
  const size = async () => (await result.first().boundingBox())?.width;
  await expect(result).toHaveText(["0", "0", "0"]);
  await expect.poll(size).toBeGreaterThan(100);
  const operand = page.locator(".contracts-vectors .result i").first();
  await expect(operand).toHaveCSS("animation-name", "none");
  await button(page, "Step").click();
  await expect(page.getByRole("table", { name: "Needs AND NOT Provides" })).toBeVisible();
  await expect(operand).toHaveCSS("animation-name", "contracts-fall");

  await page.setViewportSize({ width: 390, height: 844 });
  await expect.poll(size).toBeLessThan(80);
  const body = pane(page, "installer").locator(".pane-body");
  await expect.poll(() => body.evaluate((it) => it.scrollWidth - it.clientWidth)).toBe(0);
});

test("applets go on and off the card by drag and by keyboard", async ({ page }) => {
  await visit(page, "#example=contracts-case-study");
  await button(page, "Clear").click();
  await pane(page, "shelf").getByText("Weather", { exact: true }).dragTo(pane(page, "card"));
  await expectDecision(page, "install Weather", "accepted");

  await button(page, "Install eTicket").press("Enter");
  await expect(page.getByRole("status")).toContainText("install eTicket");
  await page.keyboard.press("End");
  await expect(button(page, "Remove eTicket")).toBeFocused();

  await pane(page, "card").getByRole("rowheader", { name: "Weather" }).first().dragTo(pane(page, "shelf"));
  await expect(page.getByRole("status")).toContainText("Refused", { timeout: 20_000 });
  await expect(page.locator(".sentence")).toContainText("eTicket needs Weather.weather_info");
});

test("a mistake in the text is shown, and the text is kept until it is mended", async ({ page }) => {
  await visit(page, "#example=contracts-cycle");
  await button(page, "Contract of Door").click();
  await page.getByRole("tab", { name: "Text" }).click();
  await typeInto(page, "Contract", 'aid = "F04A43560101"\nneeds = ["Badge.identify"]');
  await expect(page.getByRole("dialog")).toContainText("needs Badge.identify, but does not call it");
  await button(page, "Close").click();
  await button(page, "Contract of Door").click();
  await page.getByRole("tab", { name: "Text" }).click();
  await expect(page.getByRole("dialog")).toContainText("but does not call it");

  await typeInto(page, "Contract", 'aid = "F04A43560101"\ncalls = ["Badge.identify"]');
  await page.getByRole("tab", { name: "Check boxes" }).click();
  await expect(box(page, "Calls Badge.identify")).toBeChecked();
  await expect(box(page, "Needs Badge.identify")).not.toBeChecked();
});

test("an applet can be made from nothing, and names stay text", async ({ page }) => {
  await visit(page, "#example=contracts-cycle");
  await button(page, "Add an applet that is only a contract").click();
  await page.getByLabel("Name", { exact: true }).fill("<b>Me</b>");
  await page.getByLabel("Add a service").fill("greet");
  await page.keyboard.press("Enter");
  await box(page, "Allow greet to Door").check();
  await page.getByRole("dialog").getByRole("button", { name: "Install" }).click();
  await expectDecision(page, "install <b>Me</b>", "accepted");
  await expect(page.locator("[data-list=may-call]")).toHaveText("Door may call <b>Me</b>.greet");
});

test("the search shows a cycle, and an order once it is broken", async ({ page }) => {
  await visit(page, "#example=contracts-cycle");
  await button(page, "Find an order").click();
  await expect(page.getByRole("dialog")).toContainText("Door needs Badge.identify, Badge needs Door.unlock");
  await box(page, "Badge-2").check();
  await expect(page.getByRole("dialog")).toContainText("Badge-2 → Door");
  await button(page, "Use this order").click();
  await expect(page.getByRole("status")).toContainText("2 applets on the card");
});

test("a file that is no CAP file is refused, and nothing is lost", async ({ page }) => {
  await visit(page, "#example=contracts-case-study&step=12");
  await open(page, { name: "notes.cap", mimeType: "text/plain", buffer: Buffer.from("hello") });
  await expect(page.getByText("not-a-cap-file")).toBeVisible();
  await expect(page.locator(".sentence")).toContainText("EMV is installed");
});
