// A lab opens and steps with the first part of its module, and gets the rest however late it asks.

import { corpus, expect, expectToStep, LABS, test, visit, type Page } from "./support";

const REST = "**/*_rest.wasm";

test.skip(Boolean(process.env.CARDLAB_LABS), "A build of single labs is not split.");
test.use({ firstVisit: true });

/** Leaves the request in the background unanswered, and gives a list that grows with each blocking one. */
async function holdRestBack(page: Page, status?: number): Promise<string[]> {
  const blocking: string[] = [];
  await page.route(REST, async (route, request) => {
    if (request.resourceType() !== "xhr") return;
    blocking.push(request.url());
    await (status ? route.fulfill({ status }) : route.continue());
  });
  return blocking;
}

for (const lab of LABS) {
  test(`${lab} steps without the rest of its module, and fetches it once for a menu`, async ({ page }) => {
    const blocking = await holdRestBack(page);
    await visit(page, `#lab=${lab}`);
    await expectToStep(page);
    await expect(page).toHaveURL(/step=1/);
    expect(blocking).toEqual([]);

    await page.getByRole("button", { name: "Examples" }).click();
    await page.getByRole("menuitem").nth(1).click();
    await expect(page).toHaveURL(/step=0/);
    await expectToStep(page);
    expect(blocking).toHaveLength(1);
  });
}

test("a link to the first example needs no more than the lab does", async ({ page }) => {
  const blocking = await holdRestBack(page);
  await visit(page, "#example=verify-wallet&step=3");
  await expectToStep(page);
  expect(blocking).toEqual([]);
});

test("the rest arrives in the background, and a link with work in it waits for both parts", async ({
  page,
}) => {
  const kinds: string[] = [];
  page.on("request", (request) => request.url().endsWith("_rest.wasm") && kinds.push(request.resourceType()));
  await visit(page, "#lab=verify");
  await expect.poll(() => kinds).toEqual(["fetch"]);
  await page.getByLabel("Open", { exact: true }).setInputFiles(corpus("caps/hello-305.cap"));
  await expect(page).toHaveURL(/work=/);

  kinds.length = 0;
  await page.reload();
  await expectToStep(page);
  expect(kinds).toEqual(["fetch"]);
});

test("if the rest cannot be fetched, the page says so, and Try again keeps the step", async ({
  page,
  faults,
}) => {
  faults.allow(/Failed to load resource|answered 503/);
  await holdRestBack(page, 503);
  await visit(page, "#lab=card");
  await expectToStep(page);
  await expect(page).toHaveURL(/step=1/);
  await page.getByRole("button", { name: "Examples" }).click();
  await expect(page.getByRole("alert")).toContainText("could not be loaded");

  await page.unroute(REST);
  await page.getByRole("button", { name: "Try again" }).click();
  await expect(page.getByRole("slider", { name: "Timeline" })).toHaveValue("1");
});
