// What staff do after the first day: links, chasing, corrections and copies.
import { expect } from "@playwright/test";
import { aged, as, check, click, downloaded, inspect, naming, openGym, pagesIn, recordsIn, rowOf } from "./browser.mjs";
import { seed, send, test, userOf } from "./browser.mjs";

const { t, at, press, enter } = pagesIn("en");

test("R59: a CSV keeps text as text, also for a spreadsheet that splits at semicolons", async ({ page }) => {
  const cells = {
    "x;=3+3;": `"x;'=3+3;"`,
    'x\n "@a': `"x\n' ""@a"`,
    TRUE: "'TRUE",
    ложь: "'ложь",
    "Mar-1": "'Mar-1",
    "марта 5": "'марта 5",
    "=1+1": "'=1+1",
    " -1": "' -1",
    "+972521234567": "'+972521234567",
    "'quoted": "''quoted",
    "Dana 2": "Dana 2",
    "a,b": '"a,b"',
    "7d1f0a52-3b1e-4c47-8f0e-5a9b6c2d4e81": "7d1f0a52-3b1e-4c47-8f0e-5a9b6c2d4e81",
  };
  const save = async (row) => void (await import("/assets/csv.js")).saveCsv("test.csv", [row]);
  await page.goto(at("sign-up"));

  const csv = await downloaded(page, () => page.evaluate(save, [...Object.keys(cells), 2, true, null]));

  expect(csv).toBe(`\ufeff${Object.values(cells).join()},2,true,\r\n`);
});

test("the file of links names whom it leaves out, and replaces a standing link only when asked", async ({ page }) => {
  const gym = await openGym("links", { Reader: null });
  const works = async (token) =>
    !(await as(gym.user("Reader"), "POST", "/users/me/join", { token, preview: true })).code;
  const standing = await gym.linkFor({ firstName: "Sent" });
  await gym.call("POST", "/members", { firstName: "New", lastName: "x;=3+3;", phone: "052-5550401" });
  await gym.call("POST", "/members", { firstName: "Coach", phone: "052-5550402", role: "coach" });
  await gym.call("POST", "/invitations", { email: "asked@example.com", role: "member" });
  await send("/local/settle");
  async function save() {
    await press(page, "files.links.save");
    await expect(page.locator("#warning")).toHaveText(t("files.making.warning"));
    return recordsIn(await downloaded(page, () => press(page, "files.making.yes")));
  }
  await enter(page, gym.owner, "staff?view=files");

  const links = await save();

  expect(links).toMatchObject([{ firstName: "New", lastName: "x;'=3+3;", phone: "'+972525550401" }]);
  await expect(page.locator("#leftOut details")).toHaveText(
    Object.entries({ standing: "Sent", staff: "Coach", impossible: "asked@example.com" }).map(
      ([reason, name]) => `${t(`files.leftOut.${reason}`)}: 1${name}`,
    ),
  );
  expect([await works(standing), await works(links[0].url.split("#")[1])]).toEqual([true, true]);
  await inspect(page, "files");

  await check(page.locator("#renew"));
  expect((await save()).map(({ firstName }) => firstName).sort()).toEqual(["New", "Sent"]);
  expect(await works(standing)).toBe(false);
});

test("links that a reload kept from their file are made again", async ({ page }) => {
  const gym = await openGym("reloaded");
  await gym.call("POST", "/members", { firstName: "Waiting", phone: "052-5550401" });
  await send("/local/settle");
  await enter(page, gym.owner, "staff?view=files");
  const made = new Promise((resolve) => page.route("**/link", (route) => route.fetch().then(resolve), { times: 1 }));
  await press(page, "files.links.save");
  await press(page, "files.making.yes");
  await made;

  await page.goto(at("staff?view=files"));
  await press(page, "files.links.save");

  const links = await recordsIn(await downloaded(page, () => press(page, "files.making.yes")));
  expect(links).toMatchObject([{ firstName: "Waiting" }]);
});

test("the export has the guardians, the signatures name who signed, and a removal offers a copy", async ({ page }) => {
  const gym = await openGym("copies", { Rina: null });
  const signature = { version: 1, locale: "en" };
  await gym.publish("waiver", true, "Waiver", "Line one,\nline two.");
  const child = await gym.enrol("Rina", "Noam", aged(7));
  await as(gym.user("Rina"), "PUT", `/users/me/children/${child.id}/memberships/copies/consents/waiver`, signature);
  const { userId } = await gym.call("POST", "/members", {
    firstName: "Walker",
    lastName: "TRUE",
    phone: "052-5550403",
  });
  await gym.call("PUT", `/members/${userId}/consents/waiver`, signature);
  await send("/local/settle");
  const onPaper = {
    firstName: "Walker",
    lastName: "'TRUE",
    via: "paper",
    actorName: "Orit Doe",
    body: "Line one,\nline two.",
  };
  const file = async (key) => recordsIn(await downloaded(page, () => press(page, key)));
  await enter(page, gym.owner, "staff?view=files");

  expect((await file("files.members.save")).find(({ userId }) => userId === child.id)).toMatchObject({
    birthDate: `'${child.birthDate}`,
    guardian1FirstName: "Rina",
    guardian1Phone: "'+972522345678",
    guardian2FirstName: "",
  });
  expect(await file("files.signatures.saveAll")).toMatchObject([
    { firstName: "Noam", actorName: "Rina Doe, a guardian" },
    onPaper,
  ]);

  await click(page.getByRole("link", { name: t("staff.members") }));
  await expect(rowOf(page, "Walker")).toContainText(t("staff.standing.notInvited"));
  await click(rowOf(page, "Walker"));
  await click(page.getByText(t("documents.evidence"), { exact: true }));
  await press(page, "staff.card.remove");
  await expect(page.locator("#cautions")).toHaveText(t("staff.signaturesGo"));
  await inspect(page, "removing-signer");
  expect(await recordsIn(await downloaded(page, () => click(page.locator("#offer button"))))).toMatchObject([onPaper]);
  await press(page, "staff.removing.yes");
  await expect(page.locator("#saved")).toHaveText(t("staff.card.removed"));
  await expect(page.locator("#evidence")).toBeHidden();
  await expect(rowOf(page, "Walker")).toHaveCount(0);
});

test("an expired invitation is found and renewed", async ({ page }) => {
  const gym = await openGym("chase");
  const pending = { organization_id: "chase", status: "pending_invitation" };
  const past = { invited_at: "2020-01-01T00:00:00Z", expires_at: "2020-01-08T00:00:00Z" };
  await seed({
    users: [{ email: "slow@chase.example.com", first_name: "Slow", memberships: [{ ...pending, ...past }] }],
  });
  await gym.linkFor({ firstName: "Walker" });
  await send("/local/settle");
  await enter(page, gym.owner, "staff");

  await page.locator("#ofStatus").selectOption({ label: t("staff.standing.notJoined") });
  await expect(page.locator("#members strong")).toHaveText(["Slow", "Walker"]);
  await page.locator("#ofStatus").selectOption({ label: t("account.expired") });
  await expect(page.locator("#members .badge")).toHaveText([t("account.expired")]);
  await click(rowOf(page, "Slow"));
  await press(page, "staff.card.inviteAgain");

  await expect(page.locator("#members .badge")).toHaveText([t("member.status.pending_invitation")]);
  await expect(page.locator("#inviteAgain")).toBeHidden();
});

test("a leaver with a new address is invited again as the same person, and follows a link", async ({ page }) => {
  const gym = await openGym("moved", { Lior: "member" });
  const lior = gym.user("Lior");
  await gym.call("PATCH", "", { name: "Moved" });
  await as(lior, "DELETE", "/users/me/memberships/moved");
  await send(`/clerk/dev/users/${lior}`, { email: "lior.new@example.com" }, {}, "PATCH");
  await expect.poll(async () => (await userOf(lior)).email).toBe("lior.new@example.com");
  await enter(page, gym.owner, "staff");
  await click(rowOf(page, "Lior"));

  await press(page, "staff.card.inviteAgain");
  await press(page, "staff.link.make");
  await expect(page.locator("#linkUrl")).toBeVisible();
  await expect(page.locator("#suspend")).toBeHidden();
  await enter(page, lior, `join${new URL(await page.locator("#linkUrl").inputValue()).hash}`);
  await press(page, "join.submit");

  await expect(page.getByRole("heading")).toHaveText(naming(t("join.welcome"), "Moved"));
  await send("/local/settle");
  expect((await gym.call("GET", "/members")).members).toMatchObject([
    { firstName: "Orit" },
    { firstName: "Lior", status: "active" },
  ]);
});

test("a mistyped address is taken off, its holder gets nothing, and the link goes to the right one", async ({
  page,
}) => {
  const gym = await openGym("typo");
  const memberships = [{ organization_id: "typo", status: "pending_invitation" }];
  await seed({ users: [{ email: "dana@typo.example.com", first_name: "Dana", phone: "052-5550404", memberships }] });
  await enter(page, gym.owner, "staff");
  await click(rowOf(page, "Dana"));

  await press(page, "staff.card.wrongAddress");
  await press(page, "staff.freeing.yes");
  await expect(page.locator("#news")).toHaveText(t("staff.card.freed"));
  await expect(page.locator("#card")).not.toContainText("dana@typo");
  const stranger = await send("/clerk/dev/sign-up", { email: "dana@typo.example.com", first_name: "Stranger" });
  expect(await userOf(stranger.id)).toMatchObject({ firstName: "Stranger", phone: null, memberships: [] });

  await press(page, "staff.edit.title");
  await page.locator("#contactEmail").fill("dana&co@example.com");
  await page.keyboard.press("Enter");
  await press(page, "staff.link.make");
  await expect(page.locator("#mail")).toHaveAttribute(
    "href",
    /^mailto:dana%26co@example\.com\?subject=[^&]+&body=[^&]+%23\w+$/,
  );
  await inspect(page, "link-by-mail");
  await press(page, "common.close");
  await click(rowOf(page, "dana&co"));
  await expect(page.locator("#cardStatus")).toHaveText(t("staff.standing.hasLink"));
  await expect(page.locator("#linkStanding")).toBeVisible();
});
