import { expect } from "@playwright/test";
import { writeFileSync } from "node:fs";
import {
  COMPLETE,
  aged,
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
  test,
  userOf,
} from "./browser.mjs";

const OWNER = "user_judo_owner";
const MEMBERS = "/organizations/judo/members";
const ADULT = COMPLETE.birth_date;

const childrenOf = async (clerkId) => (await as(clerkId, "GET", "/users/me/children")).children;
const signedUp = async (email, first_name) => (await send("/clerk/dev/sign-up", { email, first_name })).id;
const rowOf = (page, name) => page.locator(".child").filter({ has: page.getByRole("heading", { name }) });

function familyPagesIn(lang) {
  const pages = pagesIn(lang);
  const { t, press } = pages;
  const pressFor = (page, name, key) => click(rowOf(page, name).getByRole("button", { name: t(key), exact: true }));
  return {
    ...pages,
    pressFor,
    async linkFor(page, name, button, question) {
      await pressFor(page, name, button);
      await press(page, `${question}.yes`);
      await expect(page.locator("#linkUrl")).toBeVisible();
      const url = await page.locator("#linkUrl").inputValue();
      await page.keyboard.press("Escape");
      return url;
    },
    /** Fills in dates by their fields' ids, and waits for the welcome. */
    async confirm(page, dates) {
      for (const [id, date] of Object.entries(dates)) await page.locator(`#${id}`).fill(date);
      await click(page.locator("#submit"));
      await expect(page.locator("#welcome")).toBeVisible();
    },
  };
}

test.beforeAll(async () => {
  const memberships = [{ organization_id: "judo", role: "owner" }];
  await seed({ users: [{ ...COMPLETE, email: "judo@example.com", clerk_id: OWNER, first_name: "Yoni", memberships }] });
  await as(OWNER, "PATCH", "/organizations/judo", { name: "Judo" });
  const texts = { he: { title: "כתב ויתור", body: "האימון על אחריותי." } };
  await as(OWNER, "PUT", "/organizations/judo/documents/waiver", { required: true, texts });
});

test.afterAll(() => send("/local/clock", { daysAhead: 0 }));

test("a mother takes up four places, the father joins her, the teenager leaves, and then so does she", async ({
  page,
}) => {
  test.slow();
  const { t, at, press, enter, linkFor, confirm } = familyPagesIn("he");
  const born = { מיכל: ADULT, נועם: aged(7), תמר: aged(7), יובל: aged(15) };
  const twins = ["נועם", "תמר"];
  const list = test.info().outputPath("family.csv");
  const rows = Object.entries(born).map(([name, date]) => `${name},לוי,levi@example.com,052-5550470,${date}`);
  writeFileSync(list, ["first name,last name,email,phone,birth date", ...rows].join("\n"));
  cli("import", list, "--org", "judo", "--without-email", "--children");
  const links = cli("invite", "links", "--org", "judo", "--csv").trim().split("\n").slice(1);
  expect(links).toHaveLength(4);
  async function open(url, name) {
    await page.goto(url);
    await expect(page.locator("#person")).toHaveText(name);
  }
  const urlOf = (name) => links.find((line) => line.includes(name)).match(/http\S+/)[0];

  await page.goto(urlOf("נועם"));
  await page.locator("#email").fill("michal@example.com");
  await page.locator("#firstName").fill("מיכל");
  await page.keyboard.press("Enter");
  await confirm(page, { birthDate: born.נועם, ownBirthDate: ADULT, ownPhone: "052-5550470" });
  await open(urlOf("תמר"), "תמר");
  await confirm(page, { birthDate: born.תמר });
  await open(urlOf("מיכל"), "מיכל");
  await confirm(page, { birthDate: ADULT });
  await open(urlOf("יובל"), "יובל");
  await check(page.getByLabel(t("join.myChild"), { exact: true }));
  await expect(page.locator("#birthDate")).toBeEmpty();
  await confirm(page, { birthDate: born.יובל });
  const mother = (await inClerk("michal@example.com")).id;
  const active = [{ organizationId: "judo", status: "active" }];
  expect(await userOf(mother)).toMatchObject({ firstName: "מיכל", birthDate: ADULT, memberships: active });

  await page.goto(at("account?anyway"));
  const unsigned = page.getByRole("button", { name: t("documents.readAndSign") });
  for (const left of [4, 3, 2, 1]) {
    await expect(unsigned).toHaveCount(left);
    await click(unsigned.first());
    await check(page.locator("#agree"));
    await press(page, "documents.sign");
  }
  await expect(page.locator("#due")).toBeHidden();
  for (const { id } of await childrenOf(mother))
    expect(await as(OWNER, "GET", `${MEMBERS}/${id}`)).toMatchObject({ status: "active", consents: ["waiver"] });

  await send("/local/settle");
  await enter(page, OWNER, "staff");
  await click(page.locator("#members > li").filter({ hasText: "תמר" }));
  for (const key of ["documents.evidence", "staff.card.history"]) await click(page.getByText(t(key)));
  await expect(page.locator("#evidenceLines > li")).toContainText(["מיכל"]);
  const signature = page.locator("#memberTrail > li").filter({ hasText: t("audit.action.consent_granted") });
  await expect(signature).toContainText("מיכל");

  await enter(page, mother, "account?anyway");
  const invitations = [];
  for (const name of twins) invitations.push(await linkFor(page, name, "children.invite", "children.inviting"));
  await expect(page.getByRole("button", { name: t("children.handOver") })).toHaveCount(1);
  const handover = await linkFor(page, "יובל", "children.handOver", "children.handingOver");
  await page.goto(handover);
  await expect(alertOn(page)).toHaveText(t("join.refused.forbidden"));

  const father = await signedUp("avi.levi@example.com", "אבי");
  await enter(page, father, `join${new URL(invitations[0]).hash}`);
  await confirm(page, { birthDate: born.נועם, ownBirthDate: "1988-02-29", ownPhone: "052-5550473" });
  await open(invitations[1], "תמר");
  await confirm(page, { birthDate: born.תמר });

  const teenager = await signedUp("yuval@example.com", "יובל");
  await enter(page, teenager, `join${new URL(handover).hash}`);
  await confirm(page, { birthDate: born.יובל });
  expect(await userOf(teenager)).toMatchObject({ birthDate: born.יובל, memberships: active });

  await enter(page, mother, "account?anyway");
  await expect(page.locator(".child h3")).toHaveText(["נועם לוי", "תמר לוי"]);
  await press(page, "account.delete");
  await expect(page.locator("#cautions")).toContainText(t("children.fate.stay").split("{")[0]);
  await press(page, "account.deleting.yes");
  await page.waitForURL(at("sign-in?deleted"));

  await enter(page, father, "account?anyway");
  await expect(page.locator(".child .gym-name .badge")).toHaveText(twins.map(() => t("member.status.active")));
  expect(await childrenOf(father)).toMatchObject(
    twins.map((firstName) => ({ firstName, guardians: [{ firstName: "אבי" }] })),
  );
});

for (const lang of languages("ru")) {
  const { t, at, press, enter, confirm } = familyPagesIn(lang);

  test(`${lang}: the join page asks whose place it is, and the desk sees whom to call`, async ({ page }) => {
    const name = `<i>Gil</i>-${lang}`;
    const { userId } = await as(OWNER, "POST", MEMBERS, { firstName: name, phone: "052-5550471" });
    const { token } = await as(OWNER, "POST", `${MEMBERS}/${userId}/link`);
    const parent = await signedUp(`parent.${lang}@example.com`, "Rina");

    await enter(page, parent, `join#${token}`);
    await click(page.locator("#submit"));
    await expect(page.getByText(t("join.choose"))).toBeVisible();
    await expect(page.getByRole("radio", { checked: true })).toHaveCount(0);
    await check(page.getByLabel(t("join.myChild"), { exact: true }));
    for (const id of ["birthDate", "ownBirthDate"]) await page.locator(`#${id}`).fill(aged(14));
    await page.locator("#ownPhone").fill("ask later");
    await click(page.locator("#submit"));
    await expect(page.locator("#ownBirthDate")).toHaveAccessibleDescription(t("children.notAdult"));
    await inspect(page, "children-join");
    await page.locator("#ownBirthDate").fill(ADULT);
    await click(page.locator("#submit"));
    await expect(page.locator("#ownPhone")).toHaveAttribute("aria-invalid");
    await confirm(page, { ownPhone: "052-5550472" });
    await expect(page.locator("#result")).toHaveText(naming(t("join.for.child.joined"), name));

    await page.goto(at("account?anyway"));
    await expect(rowOf(page, name)).toContainText(t("documents.due"));
    await click(rowOf(page, name).getByText(t("children.more")));
    await inspect(page, "children-account");
    await press(page, "account.delete");
    await expect(page.locator("#cautions")).toHaveText(naming(t("children.fate.go"), name));
    await press(page, "account.deleting.no");

    await enter(page, OWNER, "staff");
    await click(page.locator("#members > li").filter({ hasText: name }));
    await expect(page.locator("#guardians li")).toContainText("Rina");
    await expect(page.locator("#guardians a")).toHaveAttribute("href", "tel:+972525550472");
    await inspect(page, "children-card");
  });
}

test("a child is added, corrected and deleted, a guardian is taken back, and one comes of age", async ({ page }) => {
  const { t, press, pressFor, enter, linkFor } = familyPagesIn("he");
  const [parent, other] = [await signedUp("orna@example.com", "אורנה"), await signedUp("dov@example.com", "דב")];
  await as(other, "PATCH", "/users/me", { birthDate: ADULT });
  const unfold = (name) => click(rowOf(page, name).getByText(t("children.more")));

  await enter(page, parent, "account?anyway");
  await press(page, "children.add");
  await page.locator("#firstName").fill("רוני");
  await page.locator("#ownPhone").fill("052-5550474");
  for (const id of ["birthDate", "ownBirthDate"]) await page.locator(`#${id}`).fill(ADULT);
  await press(page, "staff.edit.submit");
  await expect(page.locator("#birthDate")).toHaveAttribute("aria-invalid");
  await inspect(page, "children-add");
  await page.locator("#birthDate").fill(aged(5));
  await press(page, "staff.edit.submit");
  await unfold("רוני");
  await pressFor(page, "רוני", "children.edit");
  await page.locator("#lastName").fill("כץ");
  await press(page, "staff.edit.submit");

  const url = await linkFor(page, "רוני כץ", "children.invite", "children.inviting");
  await as(other, "POST", "/users/me/join", { token: new URL(url).hash.slice(1), birthDate: aged(5) });
  await unfold("רוני");
  await pressFor(page, "רוני", "children.delete");
  await press(page, "children.deleting.yes");
  await expect(alertOn(page)).toHaveText(t("common.outdated"));
  await unfold("רוני");
  await click(page.getByRole("button", { name: naming(t("children.remove"), "דב") }));
  await press(page, "children.removing.yes");
  await expect(page.locator("#childNews")).toHaveText(naming(t("children.removing.done"), "רוני כץ"));
  expect(await childrenOf(other)).toEqual([]);
  await unfold("רוני");
  await pressFor(page, "רוני", "children.delete");
  await press(page, "children.deleting.yes");
  await expect(page.locator(".child")).toHaveCount(0);

  await as(parent, "POST", "/users/me/children", { firstName: "שחר", birthDate: aged(17) });
  await send("/local/clock", { daysAhead: 365 });
  await enter(page, parent, "account?anyway");
  await expect(rowOf(page, "שחר").getByRole("button")).toHaveText([t("children.handOver"), t("children.stepDown")]);
  await pressFor(page, "שחר", "children.handOver");
  await press(page, "children.handingOver.yes");
  await expect(page.locator("#linkUrl")).toHaveValue(/\/he\/join#\w+$/);
  await inspect(page, "children-link");
  await page.keyboard.press("Escape");
  await pressFor(page, "שחר", "children.stepDown");
  await press(page, "children.steppingDown.yes");
  await expect(page.locator(".child")).toHaveCount(0);
});
