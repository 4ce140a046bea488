// What every lab costs: the download before its first step, and the time to draw a step.

import { gzipSync } from "node:zlib";
import { catalog, expectToStep, LABS, measureSteps, report, test, visit } from "./support";

test.use({ firstVisit: true });

for (const lab of LABS) {
  test(`${lab}: first load`, async ({ page, host }) => {
    // What is fetched in the background is held back, so every file that is counted was needed.
    await page.route("**/*_rest.wasm", (route, it) => it.resourceType() === "xhr" && route.continue());
    await visit(page, `#lab=${lab}`);
    report(
      `${lab}: from the address to the lab`,
      await page.evaluate(() => Math.round(performance.now())),
      "ms",
    );
    await expectToStep(page);
    const files = await Promise.all([...new Set(host.requests)].map((path) => host.read(path)));
    const bytes = files.reduce((sum, file) => sum + gzipSync(file).length, 0);
    report(`${lab}: ${files.length} files before the first step, gzipped`, Math.ceil(bytes / 1000), "KB");
    const rest = host.requests.find((path) => path.endsWith("_bg.wasm"))?.replace("_bg.", "_rest.") ?? "";
    report(
      `${lab}: the rest of its module, gzipped`,
      Math.ceil(gzipSync(await host.read(rest)).length / 1000),
      "KB",
    );
  });

  test(`${lab}: steps of the longest example`, async ({ page }) => {
    let longest = { id: "", steps: -1 };
    for (const id of catalog(lab)) {
      await visit(page, `#example=${id}`);
      const steps = Number(await page.getByRole("slider", { name: "Timeline" }).getAttribute("max"));
      if (steps > longest.steps) longest = { id, steps };
    }
    await visit(page, `#example=${longest.id}`);
    await measureSteps(page, longest.id);
  });
}
