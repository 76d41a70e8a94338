// What the pages say to a guardian, and about one.
import { expect } from "@playwright/test";
import {
  COMPLETE,
  aged,
  alertOn,
  as,
  check,
  click,
  inspect,
  naming,
  openGym,
  pagesIn,
  rowOf,
  send,
  test,
} from "./browser.mjs";

const { t, at, press, enter } = pagesIn("he");
const childrenOf = async (clerkId) => (await as(clerkId, "GET", "/users/me/children")).children;

test("a parent declines, accepts and leaves for a child, and withdrawing the invitation deletes nothing", async ({
  page,
}) => {
  const gym = await openGym("again", { Rina: null });
  const child = await gym.enrol("Rina", "Noam", aged(7));

  const reopen = async () => {
    await gym.call("PATCH", `/members/${child.id}`, { status: "cancelled" });
    await gym.call("POST", "/members", { firstName: "Noam", phone: "052-5550400" });
  };
  const badge = page.locator(".child .badge");

  await reopen();

  await enter(page, gym.user("Rina"), "account");
  await expect(page.locator("#invited")).toBeVisible();
  await inspect(page, "child-invited");
  await press(page, "account.decline");
  await expect(badge).toHaveText(t("member.status.cancelled"));
  await reopen();
  await page.reload();
  await press(page, "account.accept");
  await expect(badge).toHaveText(t("member.status.active"));
  await press(page, "account.leave");
  await expect(page.locator("#subject")).toContainText("Noam");
  await press(page, "children.leaving.yes");
  await expect(badge).toHaveText(t("member.status.cancelled"));

  await reopen();
  await send("/local/settle");
  await enter(page, gym.owner, "staff");
  await click(rowOf(page, "Noam"));
  await click(page.locator("#cancel"));
  await expect(page.locator("#warning")).toHaveText(t("staff.cancelling.warning"));
  await press(page, "staff.cancelling.yes");
  await expect(page.locator("#saved")).toHaveText(t("staff.card.saved"));
  expect(await childrenOf(gym.user("Rina"))).toMatchObject([{ id: child.id }]);
});

test("a child who is added twice, a twin's link and a message each say which child is meant", async ({ page }) => {
  const gym = await openGym("twins", { Rina: null });
  const [parent, birthDate] = [gym.user("Rina"), aged(7)];
  await as(parent, "POST", "/users/me/children", { firstName: "Ella", birthDate });
  await enter(page, parent, "account");
  await press(page, "children.add");
  for (const [id, value] of Object.entries({ firstName: "Ella", birthDate, phone: "052-5550401" }))
    await page.locator(`#${id}`).fill(value);
  await press(page, "staff.edit.submit");
  await expect(page.locator("#childNews")).toHaveText(naming(t("children.known"), "Ella"));
  await press(page, "children.invite");
  await press(page, "children.inviting.yes");
  await expect(page.locator("#whatsApp")).toHaveAttribute("href", /text=.+Ella.+http/);

  await page.goto(at(`join#${await gym.linkFor({ firstName: "Mia", birthDate })}`));
  await page.locator("#child").selectOption({ label: "Ella" });
  await page.locator("#birthDate").fill(birthDate);
  await click(page.locator("#submit"));
  await expect(page.locator("#subject")).toHaveText(/Mia.*Ella/s);
  await press(page, "join.otherName.no");
  expect(await childrenOf(parent)).toMatchObject([{ phone: null, memberships: [] }]);
  await click(page.locator("#submit"));
  await press(page, "join.otherName.yes");
  await expect(page.locator("#result")).toHaveText(naming(t("join.for.child.joined"), "Ella"));
});

test("'It is me' on a child's link gets a hint, and a parent can correct their own birth date", async ({ page }) => {
  const gym = await openGym("dates", { Rina: null });
  const [parent, birthDate] = [gym.user("Rina"), aged(14)];
  await enter(page, parent, `join#${await gym.linkFor({ firstName: "Gil", birthDate })}`);
  await check(page.locator("#forMe"));
  await page.locator("#birthDate").fill(birthDate);
  await click(page.locator("#submit"));
  await expect(alertOn(page)).toHaveText(t("join.for.self.someone_else"));

  await as(parent, "PATCH", "/users/me", { birthDate });
  await check(page.locator("#forChild"));
  await click(page.locator("#submit"));
  await expect(page.locator("#ownBirthDate")).toHaveValue(birthDate);
  await page.locator("#ownBirthDate").fill(COMPLETE.birth_date);
  await click(page.locator("#submit"));

  await expect(page.locator("#result")).toHaveText(naming(t("join.for.child.joined"), "Gil"));
});

test("a guardian is called one on the card and in the activity, also after a handover", async ({ page }) => {
  const gym = await openGym("named", { Rina: null, Avi: null });
  const [mother, father, birthDate] = [gym.user("Rina"), gym.user("Avi"), aged(15)];
  await gym.publish("waiver", true, "Waiver");
  const child = `/users/me/children/${(await gym.enrol("Rina", "Maya", birthDate)).id}`;
  const follow = async (user, purpose) =>
    as(user, "POST", "/users/me/join", {
      token: (await as(mother, "POST", `${child}/link`, { for: purpose })).token,
      birthDate,
    });
  const entry = (list, action) =>
    page
      .locator(`${list} > li`)
      .filter({ hasText: t(`audit.action.${action}`) })
      .first();
  await as(mother, "PUT", `${child}/memberships/named/consents/waiver`, { version: 1, locale: "en" });
  const { guardians } = await follow(father, "guardian");
  await send("/local/settle");

  await enter(page, gym.owner, "staff");
  await click(rowOf(page, "Maya"));
  await click(page.getByText(t("staff.card.history")));
  await expect(entry("#memberTrail", "consent_granted")).toContainText(
    t("audit.namedGuardian").replace("{name}", "Rina Doe"),
  );
  await expect(page.locator("#newRole")).toBeHidden();
  await press(page, "staff.card.detach");
  await expect(page.locator("#warning")).toHaveText(t("staff.detachingChild.warning"));
  await expect(page.locator("#cautions")).toHaveText(/Rina Doe.*Avi Doe/);

  await as(mother, "DELETE", `${child}/guardians/${guardians[1].userId}`);
  await enter(page, father, "account");
  await click(page.getByText(t("account.activity")));
  await expect(entry("#activity", "guardian_removed")).toContainText(t("audit.guardian"));

  const teenager = (await send("/clerk/dev/sign-up", { email: "maya@named.example.com" })).id;
  await follow(teenager, "self");
  await send("/local/settle");
  await enter(page, teenager, "account?anyway");
  await click(page.getByText(t("account.activity")));
  await expect(entry("#activity", "family_link_made")).toContainText(t("audit.guardian"));
  await expect(entry("#activity", "profile_read")).toContainText(t("audit.actor.user"));

  await enter(page, gym.owner, "staff");
  await click(rowOf(page, "Maya"));
  await click(page.getByText(t("documents.evidence")));
  await expect(page.locator("#evidenceLines > li")).toContainText([t("audit.guardian")]);
});
