// Pages that have read something which is no longer so.
import { expect } from "@playwright/test";
import { alertOn, apiSays, as, check, click, inspect, loseAnswer, openGym, pagesIn, rowOf } from "./browser.mjs";
import { send, test, userOf } from "./browser.mjs";

const { t, at, press, enter } = pagesIn("en");

test("the account page shows what is true after a lost answer, a suspension and a cancellation", async ({ page }) => {
  const gym = await openGym("lost", { Dana: "member" });
  await gym.publish("offers", false, "Offers");
  await gym.publish("waiver", true, "Waiver");
  const offers = page.getByRole("switch");
  await enter(page, gym.user("Dana"), "account");

  await loseAnswer(page, "PUT", "**/consents/offers");
  await click(offers);
  await expect(alertOn(page)).toHaveText(t("common.lostAndRead"));
  await expect(offers).toBeChecked();

  await gym.publish("offers", false, "Offers", "Other words");
  await gym.set("Dana", { status: "suspended" });
  await press(page, "account.leave");
  await press(page, "account.leaving.yes");
  await expect(alertOn(page)).toHaveText(t("common.outdated"));
  await expect(page.locator("#memberships .badge")).toHaveText(t("member.status.suspended"));
  await expect(page.locator("#memberships button")).toHaveCount(0);
  await expect(offers).not.toBeChecked();
  await expect(page.getByText(t("documents.changedSinceGrant"))).toHaveCount(1);
  await click(page.getByText(t("account.activity")));
  await expect(page.locator("#activity > li").filter({ hasText: t("audit.action.consent_granted") })).toContainText(
    "Offers",
  );
  await inspect(page, "account-outdated");

  await press(page, "documents.readAndSign");
  await check(page.locator("#agree"));
  await gym.set("Dana", { status: "cancelled" });
  await press(page, "documents.sign");
  await expect(alertOn(page)).toHaveText(t("common.outdated"));
  await expect(page.getByRole("dialog")).toHaveCount(0);
  await expect(page.locator(".document")).toHaveCount(0);
});

test("after a lost answer, a form sends the earlier value too", async ({ page }) => {
  const { owner } = await openGym("unsure");
  await enter(page, owner, "complete-profile");
  await loseAnswer(page, "PATCH", "**/users/me");
  await page.locator("#lastName").fill("Wrong");
  await press(page, "complete-profile.submit");
  await expect(alertOn(page)).toHaveText(t("common.lost"));

  await page.locator("#lastName").fill("Doe");
  await press(page, "complete-profile.submit");

  await expect(page.getByRole("heading", { level: 1 })).toHaveText("Orit Doe");
});

test("a gym is never shown by its id for want of its name, and a withdrawn invitation is no warning", async ({
  page,
}) => {
  const [first, second] = [await openGym("first", { Noa: null }), await openGym("second")];
  const invite = (gym) => gym.call("POST", "/invitations", { email: "noa@first.example.com", role: "member" });
  await second.call("PATCH", "", { name: "Second Gym" });
  await invite(first);
  await page.route("**/users/me/memberships", (route) => route.abort(), { times: 1 });
  await enter(page, first.user("Noa"), "account");
  await expect(alertOn(page)).toHaveText(t("common.unreachable"));
  await expect(page.locator("#memberships > li")).toHaveCount(0);
  await press(page, "common.retry");
  await expect(page.locator("#memberships > li")).toHaveCount(1);

  await invite(second);
  await press(page, "account.decline");
  await expect(page.locator("#memberships > li").filter({ hasText: "Second Gym" })).toBeVisible();

  await second.call("PATCH", `/members/${(await userOf(first.user("Noa"))).id}`, { status: "cancelled" });
  await page.reload();
  await expect(page.locator("#memberships .badge")).toHaveText(Array(2).fill(t("member.status.cancelled")));
  await expect(page.locator("#inactive")).toBeHidden();
});

test("a card shows a change whose answer was lost, and a demoted admin loses the controls", async ({ page }) => {
  const gym = await openGym("demoted", { Tom: "admin", Dana: "member" });
  await enter(page, gym.user("Tom"), "staff");
  await click(rowOf(page, "Dana"));

  await loseAnswer(page, "PATCH", "**/members/*");
  await press(page, "staff.card.suspend");
  await expect(alertOn(page)).toHaveText(t("common.lostAndRead"));
  await expect(page.locator("#cardStatus")).toHaveText(t("member.status.suspended"));
  await expect(page.locator("#count-suspended")).toHaveText("1");

  await gym.set("Tom", { role: "coach" });
  await press(page, "staff.card.lift");
  await expect(page.locator("#note")).toHaveText(t("staff.roleChanged"));
  await expect(rowOf(page, "Dana")).toBeVisible();
  await expect(page.locator("#toolbar")).toBeHidden();
});

test("the counts and the list follow a sign-up, and a worker that is slow", async ({ page }) => {
  const gym = await openGym("slow", { Gal: null });
  const token = await gym.linkFor({ firstName: "Gal" });
  await enter(page, gym.owner, "staff");
  await expect(page.locator(".counts dd")).toHaveText(["1", "1", "0"]);
  await as(gym.user("Gal"), "POST", "/users/me/join", { token });
  await click(rowOf(page, "Gal"));
  await expect(page.locator(".counts dd")).toHaveText(["2", "0", "0"]);
  await press(page, "common.close");

  // Until the page has asked for the counts twice more, it gets the answers from before the invitation.
  await send("/local/settle");
  const [counts, list] = [await gym.call("GET", ""), await gym.call("GET", "/members")];
  let lagging = 0;
  page.on("request", (request) => request.url().endsWith("/invitations") && (lagging = 2));
  await page.route("**/slow", (route) => (lagging-- > 0 ? route.fulfill({ json: counts }) : route.fallback()));
  await page.route("**/members?*", (route) => (lagging > 0 ? route.fulfill({ json: list }) : route.fallback()));
  await press(page, "staff.invite.open");
  await page.locator("#email").fill("late@example.com");
  await page.clock.install();
  await press(page, "staff.invite.submit");
  await expect(async () => {
    await page.clock.fastForward(4000);
    expect(await rowOf(page, "late@example.com").count()).toBe(1);
  }).toPass();
  await expect(page.locator(".counts dd")).toHaveText(["2", "1", "0"]);
});

test("emptying the gym's name and making an owner are asked about, and the last owner is told", async ({ page }) => {
  const gym = await openGym("asks", { Dana: "member" });
  await gym.call("PATCH", "", { name: "Asks" });
  await enter(page, gym.owner, "staff");
  await press(page, "staff.settings.title");
  await page.locator("#name").fill("");
  await page.keyboard.press("Enter");
  await press(page, "staff.unnaming.no");
  await press(page, "common.close");
  expect((await gym.call("GET", "")).name).toBe("Asks");

  await click(rowOf(page, "Dana"));
  await page.locator("#newRole").selectOption("owner");
  await press(page, "staff.card.changeRole");
  await press(page, "staff.makingOwner.yes");
  await expect(page.locator("#cardRole")).toHaveText(t("member.role.owner"));

  await page.goto(at("account"));
  await press(page, "account.leave");
  await gym.set("Dana", { role: "member" });
  await press(page, "account.leaving.yes");
  await expect(alertOn(page)).toHaveText(apiSays("en", "last_owner"));
  await expect(page.locator("#memberships")).toContainText(t("account.lastOwner"));
});
