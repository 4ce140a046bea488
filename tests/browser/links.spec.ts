// Share, links that were mistreated on their way, and the browser's history.

import { expect, expectAccessible, LABS, test, typeInto, visit } from "./support";
import {
  button,
  choose,
  expectPosition,
  fragmentOf,
  notice,
  openFile,
  scenario,
  sendCommand,
  share,
  title,
} from "./support/frame";

test("Share copies a link to the edit and the step, and puts it in the address bar", async ({
  page,
  freshPage,
}) => {
  await visit(page, "#example=card-blocking&step=2");
  await sendCommand(page, "verify 9876");
  await button(page, "Back").click();
  const link = await share(page);
  expect(link).toMatch(/#s=[\w-]+&step=2$/);
  expect(page.url()).toBe(link);
  await expectAccessible(page);

  const other = await freshPage();
  await visit(other, link);
  await expectPosition(other, 2, 3);
  await button(other, "Step").click();
  await expect(other.locator("[data-pane=terminal]")).toContainText("verify 9876");
});

test("an unchanged example is shared by its id", async ({ page, host }) => {
  await visit(page, "#example=card-blocking&step=999");
  expect(await share(page)).toBe(`${host.url}#example=card-blocking&step=7`);
});

test("where the clipboard is refused, Share says so and shows the link", async ({ page }) => {
  await visit(page, "#example=card-blocking");
  await page.evaluate(
    () => void (navigator.clipboard.writeText = () => Promise.reject(new Error("refused"))),
  );
  await button(page, "Share").click();
  await expect(page.locator(".share-headline")).toContainText("would not copy");
  await expect(page.getByRole("textbox", { name: "Link", exact: true })).toHaveValue(page.url());
});

const MISTREATED: Record<string, (fragment: string) => string> = {
  "a full stop": (fragment) => `${fragment}.`,
  "a bracket": (fragment) => `${fragment}),`,
  "line breaks": (fragment) => fragment.replace(/.{40}/g, "$&%0D%0A"),
  "percent-encoding": (fragment) => `#${encodeURIComponent(fragment.slice(1))}`,
  "an escaped ampersand": (fragment) => fragment.replace("&", "&amp;"),
};

test("a link survives mail and course systems", async ({ page }) => {
  for (const [name, mistreat] of Object.entries(MISTREATED)) {
    await visit(page, mistreat(`${fragmentOf(scenario(name))}&step=2`));
    await expect(title(page)).toHaveText(name);
    await expectPosition(page, 2, 3);
  }
});

test("a link that cannot be opened says why, stays in the address bar, and leaves a working lab", async ({
  page,
}) => {
  const whole = fragmentOf(scenario("Whole"));
  const cases: [string, RegExp][] = [
    [whole.slice(0, -20), /cut off/],
    ["#s=_____w", /damaged/],
    ["#example=card-bloking", /Did you mean card-blocking/],
    [fragmentOf(scenario("Later").replace("format = 1", "format = 9")), /newer|later/],
    ["#lab=card&work=0123456789ab", /this browser does not have it/],
  ];
  for (const [fragment, cause] of cases) {
    await visit(page, fragment);
    await expect(notice(page)).toContainText(cause);
    await expect(page.getByRole("status")).toContainText("Unreadable");
    expect(page.url()).toContain(fragment);
  }
  await expectAccessible(page);
  await button(page, "Step").click();
  await expect(notice(page)).toHaveCount(0);
  await expect(page.getByRole("status")).not.toContainText("Unreadable");
});

test("a scenario with a misspelt key can be mended where it was refused", async ({ page }) => {
  await visit(page, fragmentOf(scenario("Mended").replace("initial", "inital")));
  await expect(notice(page)).toContainText("Did you mean initial");
  await button(page, "Mend it here").click();
  await expect(button(page, "Apply")).toBeDisabled();
  await expectAccessible(page);
  await typeInto(page, "Scenario", scenario("Mended"));
  await expect(button(page, "Apply")).toBeEnabled();
  // Closing the dialog by mistake loses nothing.
  await button(page, "Close").click();
  await button(page, "Mend it here").click();
  await button(page, "Apply").click();
  await expect(title(page)).toHaveText("Mended");
  await expect(notice(page)).toHaveCount(0);
});

test("Back and Forward go through what was opened, each with its edits and its step", async ({ page }) => {
  await visit(page, fragmentOf(scenario("First")));
  await sendCommand(page);
  await choose(page, "Examples", /^Blocking/);
  await expect(title(page)).toHaveText("Blocking");
  await page.keyboard.press("End");
  await openFile(page, "third.toml", scenario("Third"));
  await expect(title(page)).toHaveText("Third");

  await page.goBack();
  await expectPosition(page, 7, 7);
  await page.goBack();
  await expect(title(page)).toHaveText("First");
  await expectPosition(page, 1, 1);
  await page.goForward();
  await expect(title(page)).toHaveText("Blocking");
  await page.goForward();
  await expect(title(page)).toHaveText("Third");
});

test("a link that is pasted into a running page opens", async ({ page }) => {
  await visit(page, "#example=card-blocking");
  await page.goto(`${fragmentOf(scenario("Pasted"))}&step=1`);
  await expect(title(page)).toHaveText("Pasted");
  await expectPosition(page, 1, 3);
});

test("the labs are links, and a lab is found again as it was left", async ({ page }) => {
  await visit(page, "#example=card-blocking&step=2");
  await sendCommand(page);
  const labs = page.getByRole("navigation", { name: "Labs" });
  await expect(labs.getByRole("link")).toHaveCount(LABS.length);
  const current = labs.locator("[aria-current=page]");
  for (const comeBack of [() => page.goBack(), () => labs.getByRole("link", { name: "Card" }).click()]) {
    await labs.getByRole("link", { name: "Verify" }).click();
    await expect(current).toHaveText("Verify");
    await comeBack();
    await expect(current).toHaveText("Card");
    await expectPosition(page, 3, 3);
  }
});

test("a short link that names the wrong lab opens in the lab of its file", async ({ page, host }) => {
  host.extraFiles.set("week1.toml", scenario("Week 1"));
  await visit(page, "#lab=verify&file=week1.toml&step=2");
  await expect(title(page)).toHaveText("Week 1");
  await expectPosition(page, 2, 3);
});

test("of two links to other labs, the later one stands, however slow the first", async ({ page, host }) => {
  host.extraFiles.set("slow.toml", scenario("Slow"));
  const sendTheRest = host.sendHalfOf(/^slow/);
  await visit(page, "#lab=verify");
  const asked = page.waitForRequest("**/slow.toml");
  await page.goto("#lab=card&file=slow.toml");
  const slow = await asked;
  await page.getByRole("navigation").getByRole("link", { name: "Proofs" }).click();
  await expect(page.locator("nav [aria-current=page]")).toHaveText("Proofs");
  sendTheRest();
  await (await slow.response())?.finished();
  await page.keyboard.press("ArrowRight");
  await expect(page).toHaveURL(/example=proof-.*step=1/);
  await expect(page.locator("nav [aria-current=page]")).toHaveText("Proofs");
});
