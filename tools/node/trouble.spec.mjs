// A page whose person has changed, and a service that is down, slow or loses an answer. The local stack has no outage
// to offer, so these tests route requests. This is the last file to run, since it publishes a document.
import { expect } from "@playwright/test";
import {
  COMPLETE,
  alertOn,
  check,
  click,
  inspect,
  naming,
  pagesIn,
  publishTerms,
  seed,
  setSession,
  test,
  userOf,
} from "./browser.mjs";

const { t, at, press, enter, signIn } = pagesIn("he");
const isUser = (url) => url.pathname === "/users/me";

test.beforeAll(() => {
  const person = (name) => ({
    ...COMPLETE,
    email: `${name}@tabs.example.com`,
    clerk_id: `user_${name}`,
    first_name: name,
  });
  return seed({ users: ["ada", "bob", "lost", "cut"].map(person) });
});

test("a tab stops when another signs somebody else in, even with its delete dialog open", async ({ page, context }) => {
  await enter(page, "user_ada", "account");
  await press(page, "account.delete");
  await expect(page.getByRole("dialog")).toContainText(/ada Doe.*ada@tabs\.example\.com/s);

  await signIn(await context.newPage(), "bob@tabs.example.com");

  await expect(alertOn(page)).toHaveText(t("common.personChanged"));
  await expect(page.getByRole("dialog")).toHaveCount(0);
  await expect(page.locator("main")).toBeHidden();
  await press(page, "common.reload");
  await expect(page.locator("#problem")).toBeHidden();
  await expect(page.locator("main")).toBeVisible();
});

test("a page that is down offers a retry, and a slow one says that it is busy and acts once", async ({ page }) => {
  const json = { message: "Service Unavailable" };
  await page.route(isUser, (route) => route.fulfill({ status: 503, json }), { times: 1 });
  await enter(page, "user_ada", "complete-profile");
  await expect(alertOn(page)).toHaveText(t("common.unreachable"));
  await press(page, "common.retry");
  await page.locator("#lastName").fill("Slow");

  const held = [];
  await page.route(isUser, (route) => (route.request().method() === "PATCH" ? held.push(route) : route.continue()));
  await page.keyboard.press("Enter");
  await expect(page.getByText(t("common.busy"))).toBeVisible();
  await page.keyboard.press("Enter");
  await expect.poll(() => held.length).toBe(1);
  await held[0].continue();

  await expect(page.getByRole("heading", { level: 1 })).toHaveText("ada Slow");
  await expect(page.getByText(t("common.busy"))).toBeHidden();
  expect(held).toHaveLength(1);
});

test("a deletion whose answer is lost is reported as what it turns out to be", async ({ page }) => {
  let [lands, offline] = [false, false];
  let cut = false;
  await page.route("**/users/me{,/**}", async (route) => {
    if (route.request().method() !== "DELETE") return cut ? route.abort() : route.continue();
    cut = offline;
    if (lands) await route.fetch();
    await route.abort();
  });
  const remove = async () => {
    await press(page, "account.delete");
    await press(page, "account.deleting.yes");
  };
  await enter(page, "user_lost", "account");
  await remove();
  await expect(alertOn(page)).toHaveText(t("common.lostAndRead"));
  lands = true;
  await remove();
  await expect(page.getByText(t("auth.signIn.deleted"))).toBeVisible();

  await enter(page, "user_cut", "account");
  await expect(page.locator("#delete")).toBeVisible();
  offline = true;
  await remove();
  await expect(page.locator("#problem")).toHaveText(t("account.maybeDeleted"));
  cut = false;
  await page.reload();
  await expect(page.getByText(t("auth.signIn.deleted"))).toBeVisible();
});

test("a tab that was never told of the change still saves, exports, accepts and deletes nothing", async ({ page }) => {
  await enter(page, "user_ada", "account");
  await expect(page.locator("#profile")).toBeVisible();
  await publishTerms("cookie_notice", "1");
  const bob = await userOf("user_bob");
  let requests;
  page.on("request", (request) => requests?.push(request.url()));

  for (const [name, ...keys] of [
    ["complete-profile", "complete-profile.submit"],
    ["account?anyway", "account.export"],
    ["account?anyway", "account.delete", "account.deleting.yes"],
    ["accept-terms", "accept-terms.submit"],
  ]) {
    await setSession(page, { clerkId: "user_ada", stubbed: false });
    await page.goto(at(name));
    await expect(page.locator("main")).toHaveAttribute("aria-busy", "false");
    await expect(page.locator("ul[aria-busy]")).toHaveCount(0);
    if (name === "accept-terms") await check(page.getByRole("checkbox"));
    for (const key of keys.slice(0, -1)) await press(page, key);
    await expect(page.getByRole("button", { name: t(keys.at(-1)), exact: true })).toBeVisible();
    await setSession(page, { clerkId: "user_bob", stubbed: false });
    requests = [];
    await press(page, keys.at(-1));
    await expect(alertOn(page)).toHaveText(t("common.personChanged"));
    expect(requests).toEqual([]);
  }
  expect(await userOf("user_bob")).toEqual(bob);
});

test("a token that never comes ends in a retry", async ({ page }) => {
  await page.clock.install();
  await page.route("**/clerk/dev/token", () => {}, { times: 1 });
  const asked = page.waitForRequest("**/clerk/dev/token");
  await enter(page, "user_ada", "account");
  await asked;

  await page.clock.fastForward(36_000);

  await expect(alertOn(page)).toHaveText(t("common.unreachable"));
  await press(page, "common.retry");
  await expect(page.locator("#profile")).toBeVisible();
});

test("terms of a new type have a title, wait on the account page, and say when a version overtakes them", async ({
  page,
}) => {
  await enter(page, "user_ada", "account");
  await expect(page.locator("#profile")).toBeVisible();
  await publishTerms("house_rules", "1");
  await page.goto(at("accept-terms"));

  await expect(page.locator("#documents a")).toHaveText([naming(t("accept-terms.otherType"), "House rules")]);
  await inspect(page, "new-type");

  await check(page.getByRole("checkbox"));
  await publishTerms("house_rules", "2");
  await press(page, "accept-terms.submit");
  await expect(alertOn(page)).toHaveText(t("accept-terms.superseded"));
  await expect(page.getByRole("checkbox")).not.toBeChecked();

  await click(page.getByRole("link", { name: t("common.notNow") }));
  await click(page.getByRole("link", { name: t("account.terms") }));
  await expect(page.locator("#documents .badge")).toContainText("2");
});
