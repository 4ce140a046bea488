// One visit stores the whole site, and a new release replaces it without touching the user's work.

import { cpSync, readdirSync, readFileSync, renameSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { filesIn, stampRelease, UNSTAMPED_ASSETS } from "../../web/build/release";
import { corpus, expect, expectToStep, LABS, test, typeInto, visit, type Page } from "./support";
import { denseCard, openText } from "./support/card";

test.use({ serviceWorkers: "allow" });
// The browser logs each look for a new release that finds the host gone.
test.beforeEach(({ faults }) => faults.allow(/fetching the script/));

/** Writes dist/ as it would be built after a change, and gives the new release's name. */
function buildRelease(folder: string, change: string): string {
  cpSync("dist", folder, { recursive: true });
  const assets = `assets/${releaseIn(folder)}`;
  renameSync(join(folder, assets), join(folder, UNSTAMPED_ASSETS));
  rmSync(join(folder, "service-worker.js"));
  for (const file of filesIn(folder).filter((name) => name.endsWith(".html"))) {
    const page = readFileSync(join(folder, file), "utf8");
    writeFileSync(join(folder, file), `${page.replaceAll(assets, UNSTAMPED_ASSETS)}<!-- ${change} -->`);
  }
  stampRelease(folder);
  return releaseIn(folder);
}

function releaseIn(folder: string): string {
  return readdirSync(join(folder, "assets")).join();
}

async function runningRelease(page: Page): Promise<string | undefined> {
  return (await page.locator("script[src]").getAttribute("src"))?.split("/")[1];
}

async function storedReleases(page: Page): Promise<string[]> {
  const names = await page.evaluate(() => caches.keys());
  return names.flatMap((name) => / release (\w+)$/.exec(name)?.[1] ?? []);
}

async function visitAndStore(page: Page, address = "./"): Promise<void> {
  await visit(page, address);
  await expect.poll(() => page.evaluate(() => navigator.serviceWorker.controller?.state)).toBe("activated");
}

/** Makes the browser look for a new release now, and gives the state in which its worker ends. */
function update(page: Page): Promise<string | undefined> {
  return page.evaluate(async () => {
    const registration = await navigator.serviceWorker.ready;
    await registration.update();
    const worker = registration.installing ?? registration.waiting ?? registration.active;
    while (worker && !["activated", "redundant"].includes(worker.state)) {
      await new Promise((resolve) => worker.addEventListener("statechange", resolve, { once: true }));
    }
    return worker?.state;
  });
}

test("after one visit, every lab, the editor, the worker and the manual work offline", async ({
  page,
  host,
}) => {
  await visitAndStore(page);
  host.isDown = true;
  await visit(page, "./");
  await page.getByRole("link", { name: "Start the course" }).click();
  await expectToStep(page);
  for (const lab of LABS) {
    await visit(page, `#lab=${lab}`);
    await expect(page.locator("html")).toHaveAttribute("data-lab", lab);
    await expectToStep(page);
  }
  await visit(page, "index.html?from=mail#example=card-blocking");
  await page.getByRole("tab", { name: "Script" }).click();
  await typeInto(page, "Script", "reset");
  const worker = page.waitForEvent("worker");
  await openText(page, "large.toml", denseCard(6, 10, 100));
  await worker;
  await expect(page.getByRole("status")).toContainText("broken", { timeout: 150_000 });
  await page.goto("docs/card.html");
  await expect(page.getByRole("heading", { level: 1 })).toContainText("Card");
});

test("a scenario beside the site is fresh online, and kept for offline", async ({ page, host }) => {
  const example = readFileSync("core/labs/catalog/card/card-blocking.toml", "utf8");
  const open = () => visit(page, "#lab=card&file=week1.toml");
  await visitAndStore(page, "#lab=card");
  for (const title of ["First draft", "Second draft"]) {
    host.extraFiles.set("week1.toml", example.replace(/^title = .*/m, `title = "${title}"`));
    await open();
    await expect(page).toHaveTitle(new RegExp(title));
  }
  host.isDown = true;
  await open();
  await expect(page).toHaveTitle(/Second draft/);
});

test("a new release replaces the old one, and keeps the work", async ({ page, host }, testInfo) => {
  await visitAndStore(page, "#lab=verify");
  await page.getByLabel("Open", { exact: true }).setInputFiles(corpus("caps/heavy-305.cap"));
  // An uploaded file is in no address, so only storage can bring it back.
  await expect(page).toHaveURL(/work=/);
  await expectToStep(page);
  const step = await page.getByRole("slider", { name: "Timeline" }).inputValue();
  const releases = [releaseIn("dist")];

  for (const change of ["second", "third"]) {
    host.isDown = false;
    host.folder = testInfo.outputPath(change);
    releases.push(buildRelease(host.folder, change));
    expect(await update(page)).toBe("activated");
    await expect(page.getByText("A new version of Cardlab is ready").first()).toBeVisible();
    // A change of lab does not bring the new release, so the offer stays.
    for (const lab of ["Card", "Verify"]) {
      await page.getByRole("navigation").getByRole("link", { name: lab }).click();
      await expect(page.locator("nav [aria-current=page]")).toHaveText(lab);
      await expect(page.getByText("A new version of Cardlab is ready")).toHaveCount(1);
    }
    // The open tab still finds its own editor, which the host no longer has.
    await page.evaluate("cardlabLoadEditor().then(() => {})");

    host.isDown = true;
    await page.reload();
    await expect(page.getByText("heavy-305.cap").first()).toBeVisible();
    await expect(page.getByRole("slider", { name: "Timeline" })).toHaveValue(step);
    await expect(page.locator("html")).toHaveAttribute("data-lab", "verify");
    expect(await runningRelease(page)).toBe(releases.at(-1));
    expect(await storedReleases(page)).toEqual(releases.slice(-2));
  }
});

test("a release that is half uploaded does not replace the stored one", async ({ page, host }, testInfo) => {
  await visitAndStore(page, "#lab=card");
  host.folder = testInfo.outputPath("partial");
  const release = buildRelease(host.folder, "partial");
  rmSync(join(host.folder, "assets", release, "cardlab.wasm"));
  expect(await update(page)).toBe("redundant");
  expect(await storedReleases(page)).toEqual([releaseIn("dist")]);

  host.isDown = true;
  await visit(page, "#lab=card");
  await expectToStep(page);
});
