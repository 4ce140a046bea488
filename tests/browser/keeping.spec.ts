// Work outlives a reload, another link, another tab, and a storage that fails.

import { expect, expectAccessible, test, visit, type Page } from "./support";
import {
  button,
  choose,
  downloaded,
  expectPosition,
  fragmentOf,
  notice,
  openFile,
  scenario,
  sendCommand,
  share,
  title,
} from "./support/frame";

async function editSomething(page: Page, name = "Mine"): Promise<void> {
  await visit(page, `${fragmentOf(scenario(name))}&step=3`);
  await sendCommand(page);
  await expectPosition(page, 4, 4);
}

test("a reload keeps the edit and the step, and the edit can still be undone", async ({ page }) => {
  await editSomething(page);
  await page.keyboard.press("ArrowLeft");
  await page.reload();
  await expectPosition(page, 3, 4);
  await page.keyboard.press("Control+z");
  await expectPosition(page, 3, 3);
  await expect(button(page, "Undo")).toBeDisabled();
  await button(page, "Redo").click();
  await expectPosition(page, 3, 4);
});

test("work that is too large for an address survives a reload too", async ({ page }) => {
  await visit(page, "#example=card-blocking");
  await openFile(page, "large.toml", scenario("Large", 60_000));
  await expect(page).toHaveURL(/#lab=card&work=/);
  await page.waitForFunction(() => Object.keys(localStorage).some((key) => key.startsWith("cardlab.work.")));
  await page.reload();
  await expectPosition(page, 0, 60_000);
});

test("opening a link never destroys what the user had", async ({ page, context }) => {
  await editSomething(page);
  await page.close();
  const next = await context.newPage();
  await visit(next, "#example=card-blocking");
  await button(next, "Return to it").click();
  await expect(title(next)).toHaveText("Mine");
  await expectPosition(next, 4, 4);
});

test("the start page leads back to the last work", async ({ page, context }) => {
  await editSomething(page);
  const next = await context.newPage();
  await visit(next, "./");
  await next.getByRole("link", { name: "Go on where you stopped" }).click();
  await expect(title(next)).toHaveText("Mine");
  await expectPosition(next, 4, 4);
});

test("two tabs that change the same work keep both versions", async ({ page, context }) => {
  await editSomething(page);
  const second = await context.newPage();
  await visit(second, "#lab=card");
  await sendCommand(second);
  await sendCommand(second);
  await expectPosition(second, 6, 6);
  await sendCommand(page);
  await expectPosition(page, 5, 5);
  await Promise.all([page.reload(), second.reload()]);
  await expectPosition(page, 5, 5);
  await expectPosition(second, 6, 6);
});

test("Recent work opens and deletes", async ({ page }) => {
  await editSomething(page, "Older");
  await editSomething(page, "Newer");
  await choose(page, "More", "Recent work");
  const entries = page.getByRole("dialog").getByRole("listitem");
  await expect(entries).toHaveText([/Newer/, /Older/]);
  await expectAccessible(page);
  await page.getByRole("button", { name: /^Older/ }).click();
  await expect(title(page)).toHaveText("Older");
  await choose(page, "More", "Recent work");
  await button(page, "Delete Newer").click();
  await button(page, "Delete for good").click();
  await expect(entries).toHaveText([/Older/]);
});

test("a record of format 1 still opens, and a damaged one is passed over", async ({ page }) => {
  const record = {
    format: 1,
    lab: "card",
    title: "Frozen",
    saved: 1,
    step: 2,
    edited: true,
    text: scenario("Frozen"),
  };
  await page.addInitScript((json) => {
    if (location.protocol === "about:") return;
    localStorage.setItem("cardlab.work.0123456789ab", json);
    localStorage.setItem("cardlab.work.ba9876543210", json.slice(0, 50));
    const tab = {
      format: 1,
      work: "0123456789ab",
      fragment: "#lab=card&work=0123456789ab",
      step: 1,
      breakpoints: [],
      undo: [],
    };
    sessionStorage.setItem("cardlab.tab.card", JSON.stringify(tab));
  }, JSON.stringify(record));
  await visit(page, "#lab=card");
  await expect(title(page)).toHaveText("Frozen");
  await expectPosition(page, 1, 3);
});

test("full storage gives a message and a way on", async ({ page }) => {
  await visit(page, "#example=card-blocking");
  await page.evaluate(() => {
    for (let size = 1 << 22, count = 0; size > 0;) {
      try {
        localStorage.setItem(String(count++), "x".repeat(size));
      } catch {
        size >>= 1;
      }
    }
  });
  await sendCommand(page, "verify 9876");
  await expect(notice(page)).toContainText("storage is full");
  await expectAccessible(page);
  const [, file] = await downloaded(page, () => button(page, "Download it").click());
  expect(file.toString()).toContain("verify 9876");
});

test("without storage the lab says so, and the address keeps the work", async ({ page }) => {
  await page.addInitScript(() => {
    const get = () => {
      throw new DOMException("turned off", "SecurityError");
    };
    for (const name of ["localStorage", "sessionStorage", "indexedDB"])
      Object.defineProperty(window, name, { get });
  });
  await editSomething(page);
  await expect(notice(page)).toContainText("storage is turned off");
  await page.reload();
  await expectPosition(page, 4, 4);
  expect(await share(page)).toContain("#s=");
});

test("after a crash the page offers a reload, and the work is still there", async ({ page }) => {
  await editSomething(page);
  await expect(page).toHaveURL(/&step=4$/);
  await page.evaluate(() => {
    const error = new WebAssembly.RuntimeError("unreachable");
    dispatchEvent(new ErrorEvent("error", { error, message: String(error) }));
  });
  await expect(page.getByRole("alertdialog")).toContainText("Cardlab has stopped");
  await button(page, "Reload").click();
  await expect(page.getByRole("alertdialog")).toHaveCount(0);
  await expectPosition(page, 4, 4);
});

test("opening file after file never pushes out what was written", async ({ page }) => {
  await editSomething(page);
  for (let count = 1; count <= 11; count++) {
    await openFile(page, `script-${count}.txt`, "reset\n");
    await expect(title(page)).toHaveText(`script-${count}.txt`);
  }
  await choose(page, "More", "Recent work");
  const entries = page.getByRole("dialog").getByRole("listitem");
  await expect(entries.filter({ hasText: "opened" })).toHaveCount(10);
  await expect(entries.filter({ hasText: "changed" })).toHaveText([/Mine/]);
});
