import { expect } from "@playwright/test";
import { randomUUID } from "node:crypto";
import {
  COMPLETE,
  alertOn,
  as,
  check,
  cli,
  click,
  inClerk,
  inspect,
  languages,
  naming,
  pagesIn,
  seed,
  send,
  setSession,
  test,
  userOf,
} from "./browser.mjs";

const OWNER = "user_join_owner";
const GYM = "<b>Gym</b> & Co";
const MEMBERS = "/organizations/joined/members";

/** The token of a link for somebody whom the desk adds. */
async function tokenFor(person) {
  const { userId } = await as(OWNER, "POST", MEMBERS, { phone: "052-5550440", ...person });
  return (await as(OWNER, "POST", `${MEMBERS}/${userId}/link`)).token;
}

async function signUpHere(page, email) {
  await page.locator("#email").fill(email);
  await page.locator("#firstName").fill("Typed");
  await page.keyboard.press("Enter");
}

test.beforeAll(async () => {
  const memberships = [{ organization_id: "joined", role: "owner" }];
  await seed({
    users: [{ ...COMPLETE, email: "join.owner@example.com", clerk_id: OWNER, first_name: "Ruth", memberships }],
  });
  await as(OWNER, "PATCH", "/organizations/joined", { name: GYM });
});

test("a row with no address of its own gets in by its link, under an address that the gym never had", async ({
  page,
}) => {
  const { t, at, press } = pagesIn("he");
  const list = "../importer/src/test/resources/import/lists/without-email.csv";
  const rejects = test.info().outputPath("rejects.csv");
  // One row has neither an address nor a phone.
  expect(() => cli("import", list, "--org", "listed", "--without-email", "--rejects", rejects)).toThrow(/line 6/);
  const links = cli("invite", "links", "--org", "listed", "--csv").trim().split("\n").slice(1);
  const urlOf = (name) => links.find((line) => line.includes(name)).match(/http\S+/)[0];
  expect(links).toHaveLength(4);

  await page.goto(urlOf("רונית"));
  await signUpHere(page, "relay@example.com");
  await expect(page.locator("#form dd")).toHaveText([t("join.unnamedGym"), "רונית", t("member.role.member")]);
  await check(page.locator("#forMe"));
  await expect(page.locator("#birthDate")).toBeHidden();
  await press(page, "join.submit");
  await click(page.getByRole("link", { name: t("join.continue") }));
  await page.waitForURL(at("complete-profile"));
  expect(await userOf((await inClerk("relay@example.com")).id)).toMatchObject({
    firstName: "רונית",
    lastName: "אביב",
    phone: "+972525550421",
    memberships: [{ organizationId: "listed", status: "active" }],
  });

  await page.goto(at("sign-up"));
  await signUpHere(page, "second@example.com");
  await page.waitForURL(at("complete-profile"));
  await page.goto(urlOf("רונית"));
  await expect(alertOn(page)).toHaveText(t("join.refused.link_not_found"));
  await page.goto(urlOf("עומר"));
  await expect(page.locator("#person")).toHaveText("עומר");
  await check(page.locator("#forMe"));
  await press(page, "join.submit");
  await click(page.getByRole("link", { name: t("join.continue") }));
  await page.waitForURL(at("complete-profile"));
  await expect(page.locator("#firstName")).toHaveValue("עומר");
});

for (const lang of languages("en")) {
  const { t, at, press } = pagesIn(lang);

  test(`${lang}: the token outlasts sign-up, leaves the address bar, and needs the birth date`, async ({ page }) => {
    const firstName = `<i>${lang}</i>`;
    const token = await tokenFor({ firstName, birthDate: "1990-04-23" });
    const urls = [];
    page.on("request", (request) => urls.push(request.url().split("#")[0]));
    await page.goto(at(`join#${token}`));
    await expect(page.getByText(t("join.signInFirst"))).toBeVisible();
    await signUpHere(page, `joiner.${lang}@example.com`);
    await expect(page.locator("#form dd")).toHaveText([GYM, firstName, t("member.role.member")]);
    await expect(page).toHaveURL(at("join"));

    await press(page, "join.submit");
    await expect(page.locator("#birthDate")).toHaveAccessibleDescription(t("common.required"));
    await page.locator("#birthDate").fill("1990-04-24");
    await press(page, "join.submit");
    await expect(page.locator("#birthDate")).toHaveAccessibleDescription(t("join.wrongBirthDate"));
    await inspect(page, "join");
    await page.locator("#birthDate").fill("1990-04-23");
    await press(page, "join.submit");

    await expect(page.getByRole("heading")).toHaveText(naming(t("join.welcome"), GYM));
    await inspect(page, "welcome");
    await page.reload();
    await expect(page.getByRole("heading")).toHaveText(naming(t("join.welcome"), GYM));
    await click(page.getByRole("link", { name: t("join.continue") }));
    await click(page.getByRole("link", { name: t("common.notNow") }));
    await expect(page.locator("#memberships > li")).toContainText([GYM]);
    await expect(page.locator("#memberships .badge")).toHaveText(t("member.status.active"));
    expect(await page.evaluate(() => JSON.stringify([{ ...sessionStorage }, { ...localStorage }]))).not.toContain(
      token,
    );
    expect(urls.join(" ")).not.toContain(token);
  });
}

test("each refusal says what to do, and the link lasts until the right person uses it", async ({ page }) => {
  const { t, at, press, enter } = pagesIn("he");
  const refusal = alertOn(page);
  const [token, other] = [await tokenFor({ firstName: "גל" }), await tokenFor({ firstName: "טל" })];
  const { id } = await send("/clerk/dev/sign-up", { email: "gal@example.com" });
  await enter(page, OWNER, "join");
  await expect(refusal).toHaveText(t("join.noLink"));
  await page.goto(at(`join#${await tokenFor({ firstName: "דן", birthDate: "1980-01-02" })}`));
  await expect(refusal).toHaveText(t("join.refused.already_member"));
  await expect(page.locator("#form")).toBeHidden();
  await page.goto(at(`join#${token}`));
  await check(page.locator("#forMe"));
  await press(page, "join.submit");
  await expect(refusal).toHaveText(t("join.for.self.already_member"));
  await inspect(page, "join-refused");

  const borrowed = await send("/clerk/dev/token", { id, claims: { act: { sub: "user_support" } } });
  await setSession(page, {
    clerkId: id,
    token: borrowed.token,
    renewAt: Date.now() + 60_000,
  });
  await page.reload();
  await expect(refusal).toHaveText(t("join.refused.impersonation_refused"));

  await press(page, "join.switch");
  await click(page.getByRole("button", { name: "gal@example.com" }));
  await expect(page.locator("#person")).toHaveText("גל");
  await page.goto(at(`join#${other}`));
  await expect(page.locator("#person")).toHaveText("טל");
  await press(page, "join.for.either.notMe");
  await expect(refusal).toHaveText(t("join.notMine"));

  // The local stack has no outage to offer.
  const json = { statusCode: 503, code: "service_unavailable", message: "" };
  const failOnce = () => page.route("**/users/me/join", (route) => route.fulfill({ status: 503, json }), { times: 1 });
  await failOnce();
  await page.goto(at(`join#${token}`));
  await expect(refusal).toHaveText(t("join.unavailable"));
  await press(page, "common.retry");
  await expect(page.locator("#person")).toHaveText("גל");
  await check(page.locator("#forMe"));
  await failOnce();
  await press(page, "join.submit");
  await expect(refusal).toHaveText(t("join.unavailable"));
  await press(page, "join.submit");
  await click(page.getByRole("link", { name: t("join.continue") }));
  await page.waitForURL(at("complete-profile"));
  expect((await userOf(id)).firstName).toBe("גל");
});

test("the fifth wrong date says that the link has ended", async ({ page }) => {
  const { t, press, enter } = pagesIn("ru");
  const token = await tokenFor({ firstName: "Ида", birthDate: "1990-04-23" });
  const { id } = await send("/clerk/dev/sign-up", { email: "guesser@example.com" });
  for (const birthDate of Array(4).fill("1991-01-01")) await as(id, "POST", "/users/me/join", { token, birthDate });
  await enter(page, id, `join#${token}`);

  await page.locator("#birthDate").fill("1991-01-01");
  await press(page, "join.submit");

  await expect(alertOn(page)).toHaveText(t("join.ended"));
  await expect(page.locator("#form")).toBeHidden();
});

test("R38: whoever opens their link and signs up with the address that the gym has is welcomed", async ({ page }) => {
  const { t, at } = pagesIn("ru");
  const id = randomUUID();
  const memberships = [{ organization_id: "joined", status: "pending_invitation" }];
  await seed({ users: [{ id, email: "listed@example.com", first_name: "Лена", memberships }] });
  const { token } = await as(OWNER, "POST", `${MEMBERS}/${id}/link`);

  await page.goto(at(`join#${token}`));
  await signUpHere(page, "listed@example.com");

  await expect(page.getByRole("heading")).toHaveText(naming(t("join.welcome"), GYM));
  await expect(page.locator("#form")).toBeHidden();
});

test("R35: a mother uses her son's link, staff detach her, and he joins by a new one", async ({ page, browser }) => {
  const { t, press, enter } = pagesIn("he");
  const card = page.locator("#card");
  const son = { firstName: "איתי", lastName: "ברק", phone: "+972525550450", birthDate: "2005-03-04" };
  const { userId } = await as(OWNER, "POST", MEMBERS, son);
  await seed({ users: [{ id: userId, subscriptions: [{ id: "sub_son", organization_id: "joined" }] }] });
  const subscriptionsOf = async (email) =>
    (await as((await inClerk(email)).id, "GET", "/users/me/export")).subscriptions;

  async function joinByNewLink(email) {
    await press(page, "staff.link.make");
    await expect(card.getByRole("img")).toBeVisible();
    const phone = await browser.newPage();
    await phone.goto(await page.locator("#linkUrl").inputValue());
    await signUpHere(phone, email);
    await phone.locator("#birthDate").fill(son.birthDate);
    await press(phone, "join.submit");
    await expect(phone.locator("#welcome")).toBeVisible();
    await phone.close();
    await press(page, "common.close");
  }

  await send("/local/settle");
  await enter(page, OWNER, "staff");
  const row = page.locator("#members > li").filter({ hasText: son.phone });
  await click(row);
  await joinByNewLink("mother@example.com");

  // The row still has the id from before she joined.
  await click(row);
  await expect(card).toContainText("mother@example.com");
  await expect(row).toContainText(t("member.status.active"));
  await inspect(page, "wrong-person");
  await press(page, "staff.card.detach");
  await expect(page.locator("#subject")).toContainText("mother@example.com");
  await inspect(page, "detach");
  await press(page, "staff.detaching.yes");
  await expect(card.getByText(t("staff.card.detached"))).toBeVisible();
  await expect(card).not.toContainText("mother@example.com");
  await expect(row).toContainText(t("staff.standing.notInvited"));
  await joinByNewLink("son@example.com");

  const active = { organizationId: "joined", status: "active" };
  const mother = await userOf((await inClerk("mother@example.com")).id);
  expect(mother).toMatchObject({ firstName: "Typed", lastName: null, phone: null, birthDate: null });
  expect(mother.memberships).not.toContainEqual(expect.objectContaining(active));
  expect(await subscriptionsOf("mother@example.com")).toEqual([]);
  expect(await userOf((await inClerk("son@example.com")).id)).toMatchObject({ ...son, memberships: [active] });
  expect(await subscriptionsOf("son@example.com")).toMatchObject([{ id: "sub_son", status: "active" }]);

  await click(page.getByRole("link", { name: t("staff.trail") }));
  const entry = (key) =>
    page
      .locator("#trail > li")
      .filter({ hasText: t(`audit.${key}`) })
      .first();
  for (const key of ["via.desk", "linkMade", "via.link", "via.detach"])
    await expect(entry(key).getByRole("button")).toHaveText("איתי ברק");
  await expect(entry("action.member_detached")).toContainText("Ruth Doe");
  await inspect(page, "trail-detached");
  await click(entry("via.desk").getByRole("button"));
  await expect(card).toContainText("son@example.com");
});
