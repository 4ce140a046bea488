// The Proofs lab: stepping, tampering, running, the comparison and links.

import { readFile } from "node:fs/promises";
import { corpus, expect, expectAccessible, type Page, test, typeInto, visit } from "./support";

const pane = (page: Page, id: string) => page.locator(`[data-pane="${id}"]`);
const button = (page: Page, name: string) => page.getByRole("button", { name, exact: true });
const choice = (page: Page, name: string) => page.getByRole("combobox", { name, exact: true });
const timeline = (page: Page) => page.getByRole("slider", { name: "Timeline" });
const claims = (page: Page) => pane(page, "table").locator("tbody .chip");
const sentence = (page: Page) => page.locator(".sentence");
const verdict = (page: Page) => page.getByRole("status");

test("the two sides take the steps of the paper's tables 2 and 4, and Back undoes them", async ({ page }) => {
  await visit(page, "#example=proof-count");
  await expect(claims(page)).toHaveCount(0);
  await page.keyboard.press("ArrowRight");
  await expect(pane(page, "off-card").locator(".chip.changed")).toHaveText("Int");

  await timeline(page).fill("10");
  await expect(claims(page)).toHaveText(["Int", "⊤", "Int", "Bool"]);
  await button(page, "Step").click();
  await expect(claims(page)).toHaveText(["Int", "⊤", "Int", "⊤"]);
  await button(page, "Back").click();
  await expect(claims(page)).toHaveText(["Int", "⊤", "Int", "Bool"]);

  await timeline(page).fill("24");
  const visited = (side: string) => pane(page, side).locator(".proof-log .proof-place:not(:empty)");
  await expect(visited("off-card")).toHaveText(["1", "2", "4", "5", "3", "4", "5", "6"]);
  await expect(visited("on-card")).toHaveText(["1", "2", "3", "4", "5", "6"]);
  await expect(sentence(page)).toContainText("The card accepts, after 6 instructions");
  await expectAccessible(page);
});

test("a weakened, a forged and a dropped entry each lead to the step that refuses it", async ({ page }) => {
  await visit(page, "#example=proof-count");
  await button(page, "Tamper with it").click();
  await claims(page).nth(2).click();
  await button(page, "Weaken").click();
  await expect(sentence(page)).toContainText("The card refuses at pp 3. i is ⊤, which has no method add.");
  await expect(verdict(page)).toContainText("Rejected");

  await button(page, "Restore").click();
  await expect(verdict(page)).toContainText("Accepted");
  await choice(page, "Label").selectOption("Label0");
  await choice(page, "Cell").selectOption("v");
  await choice(page, "Claim").selectOption("Bool");
  await expect(sentence(page)).toContainText(
    "at pp 2. The table claims that v is Bool at Label0, but this jump",
  );
  await expect(pane(page, "on-card").locator(".chip.culprit")).toHaveText(["⊤", "Bool"]);
  await expectAccessible(page);

  await button(page, "Drop").click();
  await expect(sentence(page)).toContainText("This jumps to Label0, which has no entry");
  await button(page, "Undo").click();
  await expect(claims(page)).toHaveText(["Int", "Bool", "Int", "⊤"]);
});

test("a link carries an opened file, its tampered stack map and the step", async ({ page, freshPage }) => {
  await visit(page, "#example=proof-count");
  await page.getByLabel("Open", { exact: true }).setInputFiles(corpus("caps/tictactoe-305.cap"));
  await expect(verdict(page)).toContainText(/Accepted.*a certificate of \d+ bytes/);
  await button(page, "Tamper with it").click();
  await choice(page, "Claim").selectOption("short");
  await expect(sentence(page)).toContainText("The certificate claims a short in local 0");
  await expectAccessible(page);
  const [words, step] = [await sentence(page).innerText(), await timeline(page).inputValue()];

  await button(page, "Share").click();
  await expect(page).toHaveURL(/#s=/);
  const other = await freshPage();
  await visit(other, page.url());
  await expect(timeline(other)).toHaveValue(step);
  await expect(sentence(other)).toHaveText(words);
  await expect(verdict(other)).toContainText("Rejected");
});

test("an error is shown in place as the source is typed, and a rejected method still runs", async ({
  page,
}) => {
  await visit(page, "#example=proof-count");
  await typeInto(page, "FACADE source", "method m(n: Int) -> Int\n  Retrun n");
  await expect(pane(page, "code").locator(".diagnostic")).toContainText("Did you mean Return?");
  await expect(page.locator(".cm-lintRange-error")).toHaveText("Retrun");

  const unsafe = "method m(n: Int) -> Int\ntmp t\nInvoke t, n, Gt, 0\nJumpIf t, L\nReturn n\nL: Return t";
  await typeInto(page, "FACADE source", unsafe);
  await expect(verdict(page)).toContainText("Rejected");
  await button(page, "Run").click();
  await expect(pane(page, "run").locator(".callout")).toHaveText("The method returns 0.");
  await page.getByLabel("n: Int").fill("5");
  await expect(pane(page, "run").locator(".callout")).toContainText("Type fault: Return needs Int");
  await expectAccessible(page);
});

test("the forged table that cheats an unsound card is refused by a sound one", async ({ page }) => {
  await visit(page, "#example=proof-figure-5&step=25");
  await expect(verdict(page)).toContainText("the card was cheated");
  await expect(sentence(page)).toContainText("Type fault");
  await choice(page, "Compare").selectOption("Always (sound)");
  await expect(sentence(page)).toContainText("falling through brings Int");
});

test("the comparison follows the link's speed, and its figures can be saved", async ({ page }) => {
  await visit(page, "#example=proof-compare-heavy");
  const total = pane(page, "ratios").locator("tr[aria-current] td").last();
  expect(Number(await total.innerText())).toBeGreaterThan(1);
  await page.getByRole("spinbutton", { name: "Link" }).fill("1200");
  await expect.poll(async () => Number(await total.innerText())).toBeLessThan(1);
  await expect(pane(page, "ratios")).toContainText("Their wallet0.820.770.82");
  await expect(pane(page, "transformation")).toContainText(/\d+ of 19 methods/);
  await expectAccessible(page);

  const saved = page.waitForEvent("download");
  await button(page, "Save CSV").click();
  expect(await readFile(await (await saved).path(), "utf8")).toMatch(/^Extra bytes sent,0,\d+,128\r$/m);

  await page.getByRole("spinbutton", { name: "RAM" }).fill("8");
  await expect(pane(page, "times")).toContainText("Allow at least");
});

test("changing screens, or opening what is no code, loses no work", async ({ page }) => {
  await visit(page, "#example=proof-purse");
  await page.getByRole("tab", { name: "Comparison" }).click();
  await expect(pane(page, "times").locator("svg.diagram")).toBeVisible();
  await page.getByRole("tab", { name: "Bytecode" }).click();
  await expect(choice(page, "Method")).toHaveValue("WalletApplet.process");
  await page.getByRole("tab", { name: "FACADE" }).click();
  const open = (name: string, text: string) =>
    page.getByLabel("Open", { exact: true }).setInputFiles({ name, mimeType: "", buffer: Buffer.from(text) });
  await open("notes.txt", "Dear card");
  await expect(page.getByRole("alert")).toBeVisible();
  await expect(choice(page, "Method")).toHaveValue("rides");
  await open("mine.txt", "\uFEFFMETHOD mine()\r\nreturn\r\n");
  await expect(sentence(page)).toContainText("each label of mine");
});

test("a large table draws only what is in view, and follows the chosen cell", async ({ page }) => {
  await visit(page, "#example=proof-count");
  const tmps = Array.from({ length: 60 }, (_, tmp) => `t${tmp}`).join(" ");
  const jumps = Array.from({ length: 200 }, (_, label) => `Jump L${label}\nL${label}:`).join(" ");
  await typeInto(page, "FACADE source", `method m()\ntmp ${tmps}\n${jumps} Return`);
  await button(page, "Tamper with it").click();
  await choice(page, "Label").selectOption("L150");
  await choice(page, "Cell").selectOption("t40");
  await expect(pane(page, "table").locator("td.chosen")).toBeInViewport();
  expect(await claims(page).count()).toBeLessThan(150);
});
