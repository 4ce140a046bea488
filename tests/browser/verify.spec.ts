// The Verify lab, as a student uses it.

import { readFileSync } from "node:fs";
import { corpus, expect, expectAccessible, test, typeInto, visit, type Page } from "./support";

const button = (page: Page, name: string | RegExp) => page.getByRole("button", { name, exact: true });
const pane = (page: Page, name: string) => page.getByRole("region", { name, exact: true });
const timeline = (page: Page) => page.getByRole("slider", { name: "Timeline" });
const sentence = (page: Page) => page.locator(".sentence");
const open = (page: Page) => page.getByLabel("Open", { exact: true });

function file(name: string, buffer: Buffer): { name: string; mimeType: string; buffer: Buffer } {
  return { name, mimeType: "application/octet-stream", buffer };
}

/** The components of the wallet applet by their tags, cut from its load file. */
function components(): Map<number, Buffer> {
  const all = new Map<number, Buffer>();
  let rest = readFileSync(corpus("wallet-222.ijc"));
  while (rest.length > 0) {
    const length = 3 + rest.readUInt16BE(1);
    all.set(rest.readUInt8(0), rest.subarray(0, length));
    rest = rest.subarray(length);
  }
  return all;
}

test("upload, step both ways, edit to a rejection, share and reopen", async ({ page, freshPage }) => {
  await visit(page);
  await open(page).setInputFiles(corpus("caps/hello-305debug.cap"));
  await expect(page.getByRole("status")).toContainText("Accepted");
  await expect(sentence(page)).toContainText(".process starts with");

  await button(page, "Step").click();
  await expect(sentence(page)).toContainText("aload_0 pushes a copy of local 0 (this)");
  await button(page, "Step").click();
  await expect(page.locator(".verify-stack .chip")).toHaveText(["short"]);
  await button(page, "Back").click();
  await expect(timeline(page)).toHaveValue("1");
  await expect(page.locator(".verify-stack .chip")).toHaveText([/Hello/]);

  await button(page, "Edit").click();
  await typeInto(page, "Assembly", "sspush 0x4000\ninvokevirtual APDU.getBuffer\nreturn");
  await expect(page.getByRole("status")).toContainText("Rejected");
  const reason = "needs an APDU as the object, but finds a short";
  await expect(sentence(page)).toContainText(reason);
  await expect(pane(page, "Why?")).toContainText("sspush 16384 at 0 pushes it");

  await button(page, "Share").click();
  await expect(page).toHaveURL(/#s=.*&step=2/);
  const other = await freshPage();
  await visit(other, page.url());
  await expect(other.getByRole("status")).toContainText("Rejected");
  await expect(sentence(other)).toContainText(reason);

  await button(other, "Revert").click();
  await expect(other.getByRole("status")).toContainText("Accepted");
});

test("a merge shows its cells, its stack map and its place in the lattice", async ({ page }) => {
  await visit(page, "#example=verify-siblings");
  await button(page, "Next merge").click();
  await expect(page.locator(".verify-merge .chip")).toHaveText(["Circle", "Square", "Shape"]);
  await expect(page.locator(".verify-map .changed")).toHaveText("Shape");
  await expect(pane(page, "Type lattice").locator(".graph-node.current")).toContainText("Shape");
  await expect(pane(page, "Type lattice").locator(".graph-edge.lit")).toHaveCount(2);
  await expect(pane(page, "Worklist").locator(".badge")).toHaveText(["L2"]);

  await page.locator(".verify-map .changed").click();
  await expect(pane(page, "Why?")).toContainText("At L2, Square meets Circle");
  await expectAccessible(page);
  await button(page, /loads it from local 1/).click();
  await expect(timeline(page)).toHaveValue("4");
  await button(page, "Close Why?").click();
  await expect(pane(page, "Type lattice")).toBeVisible();
});

test("a rejection lights both paths, and links to its entry in the manual", async ({ page }) => {
  await visit(page, "#example=verify-unset-local");
  await button(page, "Run to the error").click();
  const lit = (tone: string) => pane(page, "Bytecode").locator(`.line.tone-${tone} .line-operation`);
  await expect(lit("bad")).toHaveText(["aload_2"]);
  await expect(lit("accent")).toHaveText(["sspush", "sstore_2"]);
  await expect(lit("other")).toHaveText(["sload", "ifeq", "aload", "astore_2", "goto"]);
  const link = page.getByRole("link", { name: "unusable-local" });
  await expect(link).toHaveAttribute("href", /diagnostics.html#unusable-local$/);
  await expectAccessible(page);
});

test("Play stops at a breakpoint, and the order changes the number of steps", async ({ page }) => {
  await visit(page, "#example=verify-loop");
  await button(page, "Breakpoint at 2").click();
  await button(page, "Play").click();
  await expect(timeline(page)).toHaveValue("5");
  await expect(button(page, "Play")).toBeVisible();
  await page.getByLabel("Order").selectOption("last in code");
  await expect(timeline(page)).toHaveAttribute("max", "30");
});

test("the Java source follows the step, and methods can be searched", async ({ page }) => {
  await visit(page, "#example=verify-wallet&step=18");
  await expect(page.locator(".verify-source [aria-current]")).toContainText("at += (short) (params[at] + 1)");
  await page.getByRole("searchbox").fill("journal du");
  await expect(page.locator(".method-row")).toHaveCount(1);
  await page.locator(".method-row").click();
  await expect(pane(page, "Journal.java")).toContainText("short at = next;");
});

test("a method is written from nothing, with its mistakes shown in place", async ({ page }) => {
  await visit(page);
  await button(page, "New").click();
  await typeInto(page, "Assembly", "sconst_1\npopp\nreturn");
  await expect(page.getByRole("status")).toContainText("Does not assemble");
  await expect(pane(page, "Bytecode")).toContainText("Did you mean pop?");
  await page.locator(".cm-line").getByText("sconst_1").hover();
  await expect(page.locator(".cm-tooltip-hover")).toContainText("Pushes the short 1");
  await typeInto(page, "Assembly", "sconst_1\npop\nreturn");
  await expect(page.getByRole("status")).toContainText("Accepted");
  await page.keyboard.press("ControlOrMeta+z");
  await expect(page.getByRole("textbox", { name: "Assembly" })).not.toHaveText("sconst_1popreturn");
  await open(page).setInputFiles(corpus("caps/hello-305.cap"));
  await expect(button(page, "Edit")).toBeVisible();
});

test("a missing import is named, and can be added", async ({ page }) => {
  await visit(page);
  await open(page).setInputFiles(corpus("caps/epurse-305.cap"));
  await expect(page.getByRole("status")).toContainText("Undecided");
  await expect(page.locator(".verify-banner .diagnostic")).toContainText("F04A43560001 version 1.0");
  await page.getByLabel("Add its export file or CAP file").setInputFiles(corpus("caps/emv-305.cap"));
  await expect(page.getByRole("status")).toContainText("Accepted");
});

test("many files are verified together, and serve as each other's imports", async ({ page }) => {
  await visit(page);
  const caps = ["epurse-305.cap", "emv-305.cap", "heavy-305.cap"];
  const files = caps.map((name) => file(name, readFileSync(corpus(`caps/${name}`))));
  const cut = file("cut.exp", readFileSync(corpus("caps/bignum-305.exp")).subarray(0, 40));
  await open(page).setInputFiles([...files, cut, file("Main.cap", Buffer.from("cafebabe0000", "hex"))]);
  await expect(pane(page, "Files").locator(".badge")).toHaveText([
    "3 accepted",
    "1 unreadable",
    "1 left out",
  ]);
  await button(page, "cut.exp left out").click();
  await expect(page.getByText(/In cut.exp: The data ends too early/)).toBeVisible();
  await expectAccessible(page);
  await button(page, /^heavy-305.cap/).click();
  await expect(page.getByRole("status")).toContainText("19 methods");
  await button(page, /^Main.cap/).click();
  await expect(page.getByText("This is a Java class file")).toBeVisible();
});

test("loose components, hex text and a file with no Descriptor all open", async ({ page }) => {
  await visit(page, "#example=verify-underflow");
  await open(page).setInputFiles([...components()].map(([tag, bytes]) => file(`${tag}.cap`, bytes)));
  await expect(page.getByRole("status")).toContainText("10 methods");

  const bare = components();
  bare.delete(11);
  const hex = Buffer.concat([...bare.values()]).toString("hex");
  await open(page).setInputFiles(file("load.txt", Buffer.from(hex)));
  await expect(page.getByRole("status")).toContainText("Undecided");
  await expect(page.locator(".verify-banner .diagnostic")).toContainText("Descriptor");
  await expect(pane(page, "Bytecode, without types").locator(".line").first()).toContainText("aload_0");
});

test("the Package view has the imports, and a structural error opens at its byte", async ({ page }) => {
  await visit(page, "#example=verify-wallet");
  await page.getByRole("tab", { name: "Package" }).click();
  await expect(page.getByRole("row", { name: /javacard.framework/ })).toContainText("3.0.5");
  await button(page, /^magic/).click();
  await expect(page.locator(".hex-bytes mark")).toHaveText(["DE", "CA", "FF", "ED"]);

  const damaged = components();
  damaged.get(5)?.writeUInt8(0x77, 9);
  await open(page).setInputFiles(file("damaged.ijc", Buffer.concat([...damaged.values()])));
  await expect(page.getByRole("status")).toContainText("Rejected");
  await expect(page.locator(".hex-bytes mark.tone-bad")).toHaveText("77");
  await expect(pane(page, "Component").locator("[aria-current]")).toContainText("119");
  await expectAccessible(page);
});

test("a large file can be shared as one method", async ({ page, freshPage }) => {
  await visit(page);
  await open(page).setInputFiles(corpus("caps/heavy-305.cap"));
  await expect(page.getByRole("status")).toContainText("19 methods");
  await timeline(page).fill("8");
  await expect(sentence(page)).toContainText("APDU.getBuffer");
  await button(page, "Share").click();
  const link = await page.getByRole("textbox", { name: "Short link" }).inputValue();
  expect(link.length).toBeLessThan(2000);
  const other = await freshPage();
  await visit(other, link);
  await expect(sentence(other)).toContainText("APDU.getBuffer");
});
