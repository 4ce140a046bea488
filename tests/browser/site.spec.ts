// The built site as a whole: how it loads, what it forbids, its manual and its archive.

import { execFileSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { resolve } from "node:path";
import { pathToFileURL } from "node:url";
import { gzipSync } from "node:zlib";
import { unzipSync } from "fflate";
import { filesIn } from "../../web/build/release";
import { catalog, expect, expectAccessible, expectToStep, LABS, test, visit } from "./support";
import { Host } from "./support/host";

test("the page loads one module, and changing lab loads nothing", async ({ page, host }) => {
  await visit(page);
  await expectToStep(page);
  expect(host.requests.filter((path) => path.endsWith(".wasm"))).toHaveLength(1);
  expect(host.requests.join()).not.toContain("editor.js");

  // The test's host lets nothing be cached, so the browser may ask for the icon again.
  const loaded = () => host.requests.filter((path) => path !== "icon.svg");
  const atFirst = loaded();
  for (const lab of LABS) {
    await page.getByRole("navigation").locator(`a[href*="lab=${lab}"]`).click();
    await expect(page.locator("html")).toHaveAttribute("data-lab", lab);
    await expect(page.locator("nav [aria-current=page]")).toHaveAttribute("href", `#lab=${lab}`);
    await expectToStep(page);
  }
  for (const lab of LABS) {
    await page.goto(`#example=${catalog(lab)[0]}`);
    await expect(page.locator("nav [aria-current=page]")).toHaveAttribute("href", `#lab=${lab}`);
  }
  expect(loaded()).toEqual(atFirst);
});

test("a progress bar shows how much of the module has come", async ({ page, host }) => {
  const sendTheRest = host.sendHalfOf(/\.wasm$/);
  await page.goto("#example=card-blocking&step=2", { waitUntil: "domcontentloaded" });
  const bar = page.getByRole("progressbar", { name: "Loading the labs" });
  await expect.poll(() => bar.evaluate((it: HTMLProgressElement) => it.position)).toBeCloseTo(0.5, 1);
  await expectAccessible(page);
  sendTheRest();
  await expect(page.getByRole("slider", { name: "Timeline" })).toHaveValue("2");
  await expect(bar).toHaveCount(0);
});

test("the whole site is within its budget of 4 MB, gzipped", () => {
  test.skip(process.env.CARDLAB_BUILD === "quick", "The budget is for the site as it ships.");
  const sizes = filesIn("dist").map((file) => gzipSync(readFileSync(`dist/${file}`)).length);
  expect(sizes.reduce((sum, size) => sum + size)).toBeLessThanOrEqual(4_000_000);
});

test("the site that `cargo xtask serve` puts together without Trunk works too", async ({ page, host }) => {
  host.folder = process.env.CARDLAB_WITHOUT_TRUNK ?? "";
  test.skip(host.folder === "", "`cargo xtask test browser` makes that site.");
  const [withoutTrunk, withTrunk] = [host.folder, "dist"].map((folder) =>
    filesIn(folder).map((file) => file.replace(/^assets\/\w+/, "assets")),
  );
  expect(withoutTrunk).toEqual(withTrunk);
  await visit(page);
  await expectToStep(page);
});

test("the security policy stops inline code, inline styles and other hosts", async ({ page, faults }) => {
  faults.allow(/Content Security Policy|^A request to /);
  const other = await Host.start();
  await visit(page);
  const violated = await page.evaluateHandle((address) => {
    const seen = new Set<string>();
    document.addEventListener("securitypolicyviolation", (event) => seen.add(event.effectiveDirective));
    const add = (tag: string, properties: object) =>
      document.body.appendChild(Object.assign(document.createElement(tag), properties));
    add("script", { textContent: "document.title = 'ran'" });
    add("style", { textContent: "body { display: none }" });
    add("p", {}).setAttribute("style", "color: red");
    add("img", { src: `${address}icon.svg` });
    add("iframe", { src: address });
    setTimeout("document.title = 'ran'");
    fetch(address).catch(() => {});
    return seen;
  }, other.url);
  const kinds = ["connect-src", "frame-src", "img-src", "script-src", "script-src-elem"];
  await expect
    .poll(() => violated.evaluate((seen) => [...seen].sort()))
    .toEqual([...kinds, "style-src-attr", "style-src-elem"]);
  other.stop();
  expect(other.requests).toEqual([]);
  await expect(page).not.toHaveTitle("ran");
  await expectToStep(page);
});

test("a module that cannot be fetched says so, and Try again keeps the link", async ({ page, faults }) => {
  faults.allow(/Failed to load resource/);
  await page.route("**/*.wasm", (route) => route.fulfill({ status: 503 }), { times: 1 });
  await page.goto("#example=card-blocking&step=2");
  await expect(page.getByRole("alert")).toContainText("could not be loaded");
  await page.getByRole("button", { name: "Try again" }).click();
  await expect(page.getByRole("slider", { name: "Timeline" })).toHaveValue("2");
});

test("a host that does not know WebAssembly's media type still serves", async ({ page, host }) => {
  await page.route("**/*.wasm", async (route) => {
    const body = await host.read(route.request().url().slice(host.url.length));
    await route.fulfill({ body, contentType: "application/octet-stream" });
  });
  await visit(page);
  await expectToStep(page);
});

test("opened from the disk, the page says how to serve it", async ({ page, faults }) => {
  faults.allow(/file:|Failed to load resource/);
  await page.goto(pathToFileURL(resolve("dist/index.html")).href);
  await expect(page.getByRole("alert")).toContainText("cardlab serve");
});

test("every link and picture of the manual leads somewhere", () => {
  const files = filesIn("dist");
  const pages = files.filter((file) => /^docs\/.*\.html$/.test(file));
  expect(pages).toContain("docs/card.html");
  const broken = pages.flatMap((page) => {
    const addresses = readFileSync(`dist/${page}`, "utf8").match(/(?<= (href|src)=")[^"]*/g) ?? [];
    const isBroken = (address: string) => {
      const { protocol, pathname, hash } = new URL(address, `site:/${page}`);
      const file = pathname.slice(1) || "index.html";
      if (protocol !== "site:") return false;
      if (!address || !files.includes(file)) return true;
      const isHeading = hash !== "" && file.startsWith("docs/");
      return isHeading && !readFileSync(`dist/${file}`, "utf8").includes(` id="${hash.slice(1)}"`);
    };
    return addresses.filter(isBroken).map((address) => `${page}: ${address}`);
  });
  expect(broken).toEqual([]);
});

test("the archive alone is a working site", async ({ page, host }, testInfo) => {
  const archive = testInfo.outputPath("site.zip");
  execFileSync(process.execPath, ["--import", "tsx", "web/build/archive.ts", "dist", archive]);
  const files = unzipSync(readFileSync(archive));
  expect(Object.keys(files).sort()).toEqual(filesIn("dist"));
  host.folder = testInfo.outputPath("empty");
  for (const [name, bytes] of Object.entries(files)) host.extraFiles.set(name, Buffer.from(bytes));
  await visit(page);
  await expectToStep(page);
});
