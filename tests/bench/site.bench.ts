// What the site costs: its download, and the time to draw a step in each lab.

import { gzipSync } from "node:zlib";
import { filesIn } from "../../web/build/release";
import { catalog, expectToStep, LABS, measureSteps, report, test, visit } from "./support";

test.use({ firstVisit: true });

test("site: first load", async ({ page, host }) => {
  await visit(page);
  report("from the address to the lab", await page.evaluate(() => Math.round(performance.now())), "ms");
  await expectToStep(page);
  const lists = { "before the first step": [...new Set(host.requests)], "in all": filesIn("dist") };
  for (const [name, paths] of Object.entries(lists)) {
    const files = await Promise.all(paths.map((path) => host.read(path)));
    const bytes = files.reduce((sum, file) => sum + gzipSync(file).length, 0);
    report(`${files.length} files ${name}, gzipped`, Math.ceil(bytes / 1000), "KB");
  }
});

for (const lab of LABS) {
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
