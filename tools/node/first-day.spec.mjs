// A gym's first day, with nothing but a browser. ROWS sets the length of its list.
import { expect } from "@playwright/test";
import {
  aged,
  check,
  click,
  downloaded,
  inspect,
  openGym,
  pagesIn,
  paste,
  recordsIn,
  rowOf,
  send,
  test,
} from "./browser.mjs";

const ROWS = Number(process.env.ROWS ?? 200);
/** Only a bound, for a step that makes a request or two for each row. */
const timeout = 60_000 + ROWS * 1000;
const HEADER = ["שם פרטי", "שם משפחה", "טלפון נייד", "תאריך לידה", "דוא״ל"];
const BORN = { מיכל: "1985-03-24", נועם: aged(7), תמר: aged(9) };

const dayFirst = (date) => date.split("-").reverse().join("/");

/** Of every ten rows, three are a mother and her children, with one phone and one address. */
function personAt(index) {
  const inFamily = index % 10 < 3;
  const household = inFamily ? index - (index % 10) : index;
  const name = inFamily ? Object.keys(BORN)[index % 10] : "דנה";
  const phone = `053-${7_000_000 + household}`;
  return [name, `לוי ${household}`, phone, dayFirst(BORN[name] ?? "1990-11-02"), `home${household}@example.com`];
}

test("an owner brings a list in, hands out links, chases signatures and keeps a copy", async ({ page, browser }) => {
  test.setTimeout(6 * timeout);
  const { t, at, press, enter } = pagesIn("he");
  const gym = await openGym("day");
  const people = Array.from({ length: ROWS }, (_, index) => personAt(index));
  const says = (key, count) => t(key).replace("{count}", count.toLocaleString("he"));
  const tab = (key) => click(page.getByRole("link", { name: t(key), exact: true }));

  await enter(page, gym.owner, "document?gym=day");
  await page.locator("#type").fill("waiver");
  await page.locator("#required").selectOption("true");
  await page.locator('[id="texts.he.title"]').fill("כתב ויתור");
  await page.locator('[id="texts.he.body"]').fill("האימון על אחריותי.");
  await press(page, "documents.editor.submit");
  await tab("paste.title");
  await expect(page.locator("#rows")).toBeVisible();

  // With the names swapped, a family's three rows have one first name and one phone.
  const households = new Set(people.map(([, , phone]) => phone)).size;
  await test.step("a paste with two columns swapped", async () => {
    await paste(page, [HEADER, ...people.map(([first, last, ...rest]) => [last, first, ...rest])]);
    await click(page.locator("#add"));
    await expect(page.locator("#news")).toHaveText(says("paste.added", households), { timeout });
    await expect(page.locator("#refusedTitle")).toHaveText(says("paste.refused", ROWS - households));
  });
  await test.step("taking it back", async () => {
    await press(page, "paste.takeBack");
    await press(page, "paste.takingBack.yes");
    await expect(page.locator("#news")).toHaveText(says("paste.takenBack", households), { timeout });
  });
  await test.step("the right paste", async () => {
    await paste(page, [HEADER, ...people]);
    await expect(page.locator("#previewBody tr").first()).toContainText("24 במרץ 1985");
    await inspect(page, "paste");
    await click(page.locator("#add"));
    await expect(page.locator("#news")).toHaveText(says("paste.added", ROWS), { timeout });
  });

  const links = await test.step("the links", async () => {
    await send("/local/settle");
    await tab("staff.members");
    await expect(page.locator("#count-pending_invitation")).toHaveText(ROWS.toLocaleString("he"));
    await tab("files.title");
    await press(page, "files.links.save");
    return recordsIn(await downloaded(page, () => press(page, "files.making.yes"), timeout));
  });
  expect(new Set(links.map(({ url }) => url)).size).toBe(ROWS);
  const family = links.filter(({ email }) => email === "home0@example.com");

  const phone = await browser.newPage();
  for (const [name, birthDate] of Object.entries(BORN)) {
    await phone.goto(family.find(({ firstName }) => firstName === name).url);
    if (name === "מיכל") {
      await phone.locator("#email").fill("michal@day.example.com");
      await phone.keyboard.press("Enter");
    }
    await expect(phone.locator("#person")).toHaveText(name);
    await phone.locator("#birthDate").fill(birthDate);
    await click(phone.locator("#submit"));
    await expect(phone.locator("#welcome")).toBeVisible();
  }
  await phone.goto(at("account?anyway"));
  const child = (name) => phone.locator(".child").filter({ hasText: name });
  for (const signer of [phone.locator("#documents"), child("נועם")]) {
    await click(signer.getByRole("button", { name: t("documents.readAndSign") }));
    await check(phone.locator("#agree"));
    await press(phone, "documents.sign");
    await expect(signer.locator(".document")).toHaveAttribute("data-status", "active");
  }

  await send("/local/settle");
  await tab("staff.members");
  await page.locator("#ofStatus").selectOption("active");
  await page.locator("#ofDocument").selectOption({ label: "כתב ויתור" });
  await expect(page.locator("#members strong")).toHaveText(["Orit Doe", "תמר לוי 0"]);

  await click(child("תמר").getByRole("button", { name: t("account.leave") }));
  await press(phone, "children.leaving.yes");
  await expect(child("תמר")).toContainText(t("member.status.cancelled"));
  await click(rowOf(page, "תמר"));
  await press(page, "staff.card.inviteAgain");
  await expect(page.locator("#news")).toHaveText(t("staff.card.invitedAgain"));
  await press(page, "common.close");
  await phone.reload();
  await press(phone, "account.accept");
  await expect(child("תמר")).toContainText(t("member.status.active"));

  await page.locator("#ofDocument").selectOption("");
  await click(rowOf(page, "מיכל"));
  await click(page.getByText(t("documents.evidence"), { exact: true }));
  const copy = await recordsIn(await downloaded(page, () => press(page, "files.signatures.save")));
  await press(phone, "account.delete");
  await press(phone, "account.deleting.yes");
  await expect(phone.getByText(t("auth.signIn.deleted"))).toBeVisible();
  await phone.close();

  expect(copy).toMatchObject([
    {
      firstName: "מיכל",
      granted: "true",
      via: "online",
      actorName: "מיכל לוי 0",
      title: "כתב ויתור",
      body: "האימון על אחריותי.",
    },
  ]);
  expect((await gym.call("GET", `/members/${copy[0].userId}/consents`)).statusCode).toBe(404);
});
