import { expect } from "@playwright/test";
import {
  alertOn,
  apiSays,
  as,
  click,
  clickWhileBusy,
  downloaded,
  inspect,
  loseAnswer,
  openGym,
  pagesIn,
  paste,
} from "./browser.mjs";
import { send, test } from "./browser.mjs";

const { t, press, enter } = pagesIn("ru");
const says = (key, count) => t(key).replace("{count}", count);
const chosen = (page) => page.locator("#columns select").evaluateAll((all) => all.map(({ value }) => value));
const preview = (page) =>
  page
    .locator("#previewBody tr")
    .evaluateAll((rows) => rows.map((row) => [...row.cells].map((cell) => cell.textContent)));

async function pasting(page, id, others) {
  const gym = await openGym(id, others);
  await enter(page, gym.owner, `paste?gym=${id}`);
  await expect(page.locator("#rows")).toBeVisible();
  return gym;
}

async function waiting(gym) {
  await send("/local/settle");
  return (await gym.call("GET", "/members?status=pending_invitation")).members;
}

test("columns are guessed in three languages, and a doubtful text or value is never read as something else", async ({
  page,
}) => {
  await pasting(page, "guesses");
  for (const [header, uses] of [
    ["First Name,Surname,Home phone,Mobile,E-mail,DOB,Cancelled", "firstName,lastName,,phone,contactEmail,birthDate,"],
    [
      "שם,שם משפחה,טלפון הורה,ת.ז.,מין,טלפון חירום,מקום לידה",
      "firstName,lastName,parentPhone,,gender,emergencyContactPhone,",
    ],
    ["ФИО,Телефон,Эл. почта,Дата рождения,Имя родителя", "surnameFirst,phone,contactEmail,birthDate,"],
    ["Name,Phone,Phone 2,Emergency contact", "fullName,phone,,emergencyContactName"],
    ["Mobile,0525550101", ","],
    ["שם,איש קשר,טלפון איש קשר,נייד", "fullName,emergencyContactName,emergencyContactPhone,phone"],
    ["Coach email,Телефон тренера,Email,Mobile,Emergency number", ",,contactEmail,phone,emergencyContactPhone"],
    ["First name,Last name,Phone,Child's name,Child's date of birth", ",,phone,,"],
    ["First name,Phone,Child's date of birth,Emergency contact", "firstName,phone,,emergencyContactName"],
    ["Mom first name,Имя ребёнка,Дата рождения ребёнка,נייד האם", ",fullName,birthDate,parentPhone"],
    ["שם משפחה ושם פרטי,טלפון", "surnameFirst,phone"],
  ]) {
    await paste(page, [header.split(",")]);
    expect((await chosen(page)).join()).toBe(uses);
  }

  await page
    .locator("#rows")
    .fill('ФИО;Телефон;Дата рождения\n"Кац Анна Львовна";\'+972525550101;03/04/90\nЛи Ян;525550102;12/25/2015');
  expect(await preview(page)).toEqual([
    ["Анна", "Кац", "+972525550101", expect.stringMatching(/^4 марта 1990/)],
    ["Ян", "Ли", "525550102", expect.stringMatching(/^25 декабря 2015/)],
  ]);

  await paste(page, [
    ["Name", "Phone", "Birth date", "Sex"],
    ["Leap", "0525550101", "31/02/1990", "f"],
    ["Serial", "0525550102", "32986", "f"],
    ["Rounded", "9.72526E+11", "", "m"],
    ["Short", "0525550104", "f"],
    ["Coded", "0525550105", "-", "2"],
  ]);
  const reasons = ["date", "date", "phone", "cells", "gender"].map((kind) => t(`paste.problem.${kind}`));
  await expect(page.locator("#refusedRows > li")).toContainText(reasons);
  await expect(page.locator("#add")).toBeHidden();

  await paste(page, [
    ["Name", "Phone"],
    ['"Avi', "0525550101"],
    ["Dana", "0525550102"],
  ]);
  await expect(alertOn(page)).toHaveText(t("paste.brokenQuotes").replace("{row}", "2"));
  await paste(page, Array(5001).fill(["Dana", "0525550102"]));
  await expect(alertOn(page)).toHaveText(says("paste.tooLong", (5000).toLocaleString("ru")));
  await expect(page.locator("#mapping")).toBeHidden();
});

test("no name or namesake is lost, and one list is read in one order of dates", async ({ page }) => {
  const gym = await pasting(page, "orders");
  const header = ["ФИО", "Телефон", "Дата рождения"];
  await paste(page, [header, ["Ли Ян", "0525550109", "12/25/1990"]]);
  await expect(page.locator("#dateOrder")).toHaveValue("month");

  await paste(page, [
    header,
    ["Бен Давид Анна", "0525550101", "03/04/1985"],
    ["Кац, Марк", "0525550101", "05/06/2018"],
    ["Леви Анна", "052-5550101", "07/08/2016"],
    ["Опечатка Лев", "0525550102", "04/13/1990"],
  ]);
  await click(page.locator("#add"));

  await expect(page.locator("#news")).toHaveText(says("paste.added", 2));
  await expect(page.locator("#refusedRows > li")).toContainText([t("paste.problem.namesake"), t("paste.problem.date")]);
  await expect(page.locator("#dateOrder")).toHaveValue("day");
  const names = (await waiting(gym)).map(({ firstName, lastName }) => `${firstName}|${lastName}`);
  expect(names).toEqual(["Анна|Бен Давид", "Марк|Кац"]);
});

test("taking back names whoever's answer was lost, and whoever joined and left", async ({ page }) => {
  const gym = await pasting(page, "unsure", { Leaver: null });
  await loseAnswer(page, "POST", "**/members");
  await paste(page, [["Name", "Phone"], ...["Lost", "Plain", "Leaver"].map((name) => [name, "052-5550400"])]);
  await click(page.locator("#add"));
  await expect(page.locator("#report details")).toHaveText([`${t("paste.outcome.unsure")}: 1Lost`]);
  await send("/local/settle");
  await as(gym.user("Leaver"), "POST", "/users/me/join", { token: await gym.linkFor({ firstName: "Leaver" }) });
  await as(gym.user("Leaver"), "DELETE", "/users/me/memberships/unsure");

  await click(page.locator("#pastes button"));
  await press(page, "paste.takingBack.yes");

  await expect(page.locator("#news")).toHaveText(says("paste.takenBack", 1));
  await expect(page.locator("#report details")).toHaveText([/1Leaver/, /1Lost$/]);
});

test("a paste goes on after a 503, sends no ID, and gives refused rows back to be corrected", async ({ page }) => {
  const gym = await pasting(page, "refusing");
  const ids = ["123456782", "000000018", "39337423"];
  const sent = [];
  page.on("request", (request) => sent.push(request.postData()));
  const json = { statusCode: 503, code: "service_unavailable", message: "", fields: [] };
  await page.route("**/members", (route) => route.fulfill({ status: 503, json }), { times: 1 });
  await paste(page, [
    ["Анна", ids[0], "052-5550101", "anna@example.com"],
    ["<i>Борис</i>", ids[1], "052-5550102", "no address"],
    ["Вера", ids[2], "052-5550103", ""],
  ]);
  await expect(page.locator("#column-1")).toBeDisabled();
  for (const [column, use] of [
    [0, "firstName"],
    [2, "phone"],
    [3, "contactEmail"],
  ])
    await page.locator(`#column-${column}`).selectOption(use);

  await click(page.locator("#add"));

  await expect(page.locator("#news")).toHaveText(says("paste.added", 2));
  await expect(page.locator("#refusedRows > li")).toContainText([apiSays("ru", "invalid_email")]);
  await expect(page.locator("#rows")).toHaveValue(`<i>Борис</i>\t${ids[1]}\t052-5550102\tno address`);
  await inspect(page, "paste-refused");
  const file = await downloaded(page, () => press(page, "paste.saveRefused"));
  expect(file).toContain("<i>Борис</i>,'052-5550102,no address");

  await page.locator("#rows").fill(`<i>Борис</i>\t${ids[1]}\t052-5550102\tboris@example.com`);
  await click(page.locator("#add"));
  await expect(page.locator("#news")).toHaveText(says("paste.added", 1));
  expect((await waiting(gym)).map(({ email, contactEmail }) => [email, contactEmail])).toEqual([
    [null, "boris@example.com"],
    [null, "anna@example.com"],
    [null, null],
  ]);
  await page.reload();
  const kept = await page.evaluate(() => JSON.stringify({ ...sessionStorage }));
  for (const id of ids) expect(sent.join() + kept).not.toContain(id);
});

test("a paste that was stopped is repeated after a reload, and taking it back spares whoever has moved on", async ({
  page,
}) => {
  const gym = await pasting(page, "undo", { Former: "member", Joiner: null });
  const rows = ["Known", "Plain", "Joiner", "Edited", "Signed", "Stopper", "Late"].map((name) => [name, "052-5550400"]);
  const list = [["Name", "Phone"], ["Former", "0522345678"], ...rows];
  const idOf = async (firstName) => (await gym.call("POST", "/members", { firstName, phone: "052-5550400" })).userId;
  await gym.publish("waiver", true, "Waiver");
  await gym.set("Former", { status: "cancelled" });
  await idOf("Known");
  await send("/local/settle");
  await page.route("**/members", async (route) => {
    if (route.request().postDataJSON().firstName === "Stopper")
      await clickWhileBusy(page.getByRole("button", { name: t("bulk.stop"), exact: true }));
    await route.continue();
  });
  await paste(page, list);
  await click(page.locator("#add"));
  await expect(alertOn(page)).toHaveText(t("bulk.stopped"));
  await expect(page.locator("#rows")).toHaveValue("Name\tPhone\nLate\t052-5550400");

  await page.unrouteAll();
  await page.reload();
  await expect(page.locator("#pastes > li")).toHaveCount(1);
  await paste(page, list);
  await click(page.locator("#add"));
  await expect(page.locator("#news")).toHaveText(says("paste.added", 1));
  expect(await waiting(gym)).toHaveLength(8);

  await as(gym.user("Joiner"), "POST", "/users/me/join", { token: await gym.linkFor({ firstName: "Joiner" }) });
  await gym.call("PATCH", `/members/${await idOf("Edited")}`, { lastName: "Since" });
  await gym.call("PUT", `/members/${await idOf("Signed")}/consents/waiver`, { version: 1, locale: "en" });
  await loseAnswer(page, "PATCH", "**/members/*");
  await click(page.locator("#pastes button").last());
  await press(page, "paste.takingBack.yes");

  await expect(page.locator("#news")).toHaveText(says("paste.takenBack", 2));
  await expect(page.locator("#report details")).toHaveText([/: 2(?=.*Joiner)(?=.*Edited)/, /1Signed$/, /1Former Doe$/]);
  expect((await waiting(gym)).map(({ firstName }) => firstName)).toEqual([
    "Edited",
    "Former",
    "Known",
    "Late",
    "Signed",
  ]);
});
