// No test here routes a request: Playwright would switch the browser's cache off.
import { expect } from "@playwright/test";
import {
  COMPLETE,
  LANGUAGES,
  alertOn,
  as,
  click,
  doubleClickOnto,
  inspect,
  languages,
  naming,
  pagesIn,
  seed,
  test,
  userOf,
} from "./browser.mjs";

test.beforeAll(() => {
  const invitation = { status: "pending_invitation", offer: "needs_answer" };
  const users = LANGUAGES.map((lang) => ({
    ...COMPLETE,
    email: `asked.${lang}@example.com`,
    clerk_id: `user_asked_${lang}`,
    first_name: "Noa",
    memberships: [
      { organization_id: `own_${lang}`, role: "owner" },
      { organization_id: "north", ...invitation },
      { organization_id: "south", ...invitation },
    ],
  }));
  const person = (name, ...memberships) => ({
    ...COMPLETE,
    email: `${name}@places.example.com`,
    clerk_id: `user_${name}`,
    first_name: name,
    memberships,
  });
  const past = { invited_at: "2020-01-01T00:00:00Z", expires_at: "2020-01-08T00:00:00Z" };
  users.push(
    person("twice", { organization_id: "east", ...invitation }, { organization_id: "west", ...invitation, ...past }),
    person("leaver", { organization_id: "east" }),
    person("keeper", { organization_id: "east", role: "owner" }),
  );
  return seed({ users });
});

for (const lang of languages("ru")) {
  const { t, press, enter } = pagesIn(lang);

  test(`${lang}: accept, decline, leave, and read it all in the activity`, async ({ page }) => {
    const gym = (name) => page.locator("#memberships > li").filter({ hasText: name });
    await as(`user_asked_${lang}`, "PATCH", "/users/me", { phone: "0541112233", nationalId: "123456782" });
    await enter(page, `user_asked_${lang}`, "account");
    await expect(page.getByText(t("account.invited"))).toBeVisible();
    await expect(page.getByText(t("member.membershipInactive"))).toBeHidden();
    await inspect(page, "account-invited");

    const decline = (name) => gym(name).getByRole("button", { name: t("account.decline") });
    await doubleClickOnto(decline("south"), decline("north"));
    await expect(gym("south")).toContainText(t("member.status.cancelled"));
    await expect(page.locator("#outcome")).toHaveText(naming(t("account.declined"), "south"));
    await press(gym("north"), "account.accept");
    await expect(gym("north")).toContainText(t("member.status.active"));
    // By a link, as a reload would ask the server whatever the page did about the cache.
    await Promise.all([page.waitForEvent("load"), click(page.getByRole("link", { name: "users-auth" }))]);
    await expect(gym("north")).toContainText(t("member.status.active"));
    await expect(gym("north").getByRole("link")).toHaveCount(0);
    await expect(page.getByText(t("account.invited"))).toBeHidden();

    await expect(gym(`own_${lang}`)).toContainText(t("account.lastOwner"));
    await expect(gym(`own_${lang}`).getByRole("button")).toHaveCount(0);
    await press(gym("north"), "account.leave");
    await expect(page.locator("#cautions")).toHaveText(t("account.paymentsGoOn"));
    await page.keyboard.press("Escape");
    await click(page.getByText(t("account.activity")));
    const entries = page.locator("#activity > li");
    await expect(entries.first()).toContainText("north");
    await press(gym("north"), "account.leave");
    await press(page, "account.leaving.yes");

    await expect(gym("north")).toContainText(t("member.status.cancelled"));
    await expect(entries).toContainText(["north", "north", "south", `${t("field.nationalId")}, ${t("field.phone")}`]);
    await expect(entries.first()).toContainText(`${t("audit.by")} ${t("audit.you")}`);
    await inspect(page, "account-activity");
  });
}

const { t, press, enter } = pagesIn("he");

test("an expired invitation says so, and declining one that was accepted elsewhere is refused", async ({ page }) => {
  const gym = (name) => page.locator("#memberships > li").filter({ hasText: name });
  await enter(page, "user_twice", "account");
  await expect(gym("west")).toContainText(t("account.expired"));
  await expect(gym("west").getByRole("button")).toHaveCount(0);
  await as("user_twice", "PUT", "/users/me/memberships/east");

  await press(page, "account.decline");

  await expect(alertOn(page)).toHaveText(t("common.outdated"));
  await expect(gym("east")).toContainText(t("member.status.active"));
  await expect(page.locator("#invited")).toBeHidden();
  await inspect(page, "account-expired");
});

test("leaving one's only gym brings no warning, but being cancelled does, and staff can invite again", async ({
  page,
}) => {
  await enter(page, "user_leaver", "account");
  await press(page, "account.leave");
  await press(page, "account.leaving.yes");
  await expect(page.locator("#outcome")).toHaveText(naming(t("account.left"), "east"));
  await page.reload();
  await expect(page.locator("#memberships")).toContainText(t("member.status.cancelled"));
  await expect(page.locator("#inactive")).toBeHidden();

  await enter(page, "user_keeper", "staff");
  await click(page.locator("#members > li").filter({ hasText: "leaver Doe" }));
  await press(page, "staff.card.inviteAgain");
  await expect(page.getByText(t("staff.card.invitedAgain"))).toBeVisible();
  await expect(page.locator("#cardStatus")).toHaveText(t("member.status.pending_invitation"));
  await enter(page, "user_leaver", "account");
  await press(page, "account.accept");
  await expect(page.locator("#outcome")).toHaveText(naming(t("account.accepted"), "east"));

  await as("user_keeper", "PATCH", `/organizations/east/members/${(await userOf("user_leaver")).id}`, {
    status: "cancelled",
  });
  await page.reload();
  await expect(page.locator("#inactive")).toBeVisible();
});
