// The built site as a whole: how it loads, what it forbids, its manual and its archive.

import { execFileSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { resolve } from "node:path";
import { pathToFileURL } from "node:url";
import { unzipSync } from "fflate";
import { filesIn } from "../../web/build/release";
import { catalog, expect, expectToStep, LABS, test, visit } from "./support";
import { Host } from "./support/host";

for (const lab of LABS) {
  test(`${lab} loads its own module and no other, by name and by example`, async ({ page, host }) => {
    for (const fragment of [`#example=${catalog(lab)[0]}`, `#lab=${lab}`]) {
      host.requests.length = 0;
      await visit(page, fragment);
      await expect(page.locator("html")).toHaveAttribute("data-lab", lab);
      const modules = host.requests.filter((path) => path.endsWith(".wasm"));
      expect(modules[0]).toContain(`/${lab}_`);
      expect(modules.filter((path) => !path.includes(`/${lab}_`))).toEqual([]);
    }
    await expectToStep(page);
    expect(host.requests.join()).not.toContain("editor.js");
  });
}

test("the labs are links in a nav, and each leads to its lab", async ({ page }) => {
  await visit(page);
  for (const lab of LABS.toReversed()) {
    await page.getByRole("navigation").locator(`a[href*="lab=${lab}"]`).click();
    await expect(page.locator("html")).toHaveAttribute("data-lab", lab);
    await expect(page.getByRole("slider", { name: "Timeline" })).toBeVisible();
  }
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

test("a lab that cannot be fetched says so, and Try again keeps the link", async ({ page, faults }) => {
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
