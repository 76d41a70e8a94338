// The cases of the QA plan that any stage can show.
import { expect } from "@playwright/test";
import { randomUUID } from "node:crypto";
import { answer, type People, type Person, test } from "./people.js";
import { deployed, type Item, type Stage } from "./stage.js";

function skipIfDeletingNeedsAPassword(stage: Stage): void {
  test.skip(Number(stage.parameters.DeleteReverificationMinutes) > 0, "A test's session has never proved a password");
}

async function payingMember(people: People): Promise<Person> {
  const { email } = await people.imported({
    subscriptions: [{ id: randomUUID(), organization_id: people.gym, status: "active" }],
    device_tokens: [{ token: randomUUID(), platform: "ios" }],
    bookings: [{ id: randomUUID(), status: "confirmed" }],
  });
  return people.signUp(email);
}

test("G1 signing up creates one user, with no memberships", async ({ people, stage }) => {
  const dana = await people.signUp();

  expect(await dana.me()).toMatchObject({ id: dana.id, clerkId: dana.clerkId, email: dana.email, memberships: [] });
  expect(await stage.items(`EMAIL#${dana.email}`)).toMatchObject([{ user_id: dana.id }]);
});

test("G2 an imported member signs up, keeps her names and becomes active", async ({ people, stage }) => {
  const imported = await people.imported();

  const alice = await people.signUp(imported.email, "Other");

  expect(await stage.stored(imported.id)).toMatchObject({
    clerk_id: alice.clerkId,
    image_url: (await stage.clerk.users.getUser(alice.clerkId)).imageUrl,
    first_name: "Alice",
    last_name: "Doe",
    memberships: [{ organization_id: people.gym, status: "active" }],
  });
});

test("G3 a valid token is accepted on each route", async ({ people }) => {
  const dana = await people.signUp();

  const me = await dana.call("GET", "/users/me");

  await answer(me);
  expect(me.headers()["cache-control"]).toBe("private, max-age=15, stale-while-revalidate=60");
  await answer(await dana.call("PATCH", "/users/me", { gender: "female" }));
  for (const path of [`/users/${dana.id}`, "/legal/documents", "/users/me/export", "/users/me/memberships"]) {
    await answer(await dana.call("GET", path));
  }
  expect((await dana.call("PUT", "/users/me/devices", { token: randomUUID(), platform: "web" })).status()).toBe(204);
});

test("G4 editing the profile", async ({ people, stage }) => {
  const dana = await people.signUp();
  const patch = (body: Item) => dana.call("PATCH", "/users/me", body);
  const names = { firstName: "Noa", lastName: "Gold" };

  expect(await answer(await patch({ ...names, phone: "054-1234567" }))).toMatchObject({ phone: "+972541234567" });
  await expect.poll(async () => ({ ...(await stage.clerk.users.getUser(dana.clerkId)) })).toMatchObject(names);

  expect(await answer(await patch({ nationalId: "123456782" }))).toMatchObject({ nationalIdMasked: "***6782" });
  const stored = await stage.stored(dana.id);
  expect(stored.national_id_encrypted.length).toBeGreaterThan(9);
  expect(JSON.stringify(stored)).not.toContain("123456782");

  await answer(await patch({ nationalId: "111111111", firstName: "Refused" }), 400);
  expect(await answer(await dana.call("GET", `/users/${dana.id}`))).toMatchObject({
    ...names,
    nationalIdMasked: "***6782",
  });
});

test("G5 deleting the account ends all that it holds", async ({ people, stage, request }) => {
  skipIfDeletingNeedsAPassword(stage);
  const alice = await payingMember(people);
  const headers = { authorization: `Bearer ${await alice.token()}` };
  const time = expect.any(String);

  expect(await answer(await alice.call("DELETE", "/users/me"))).toEqual({ id: alice.id });

  await answer(await request.get(`${stage.apiUrl}/users/me`, { headers }), 401);
  expect(await stage.stored(alice.id)).toMatchObject({
    deleted_at: time,
    memberships: [{ status: "cancelled", deleted_at: time }],
    subscriptions: [{ status: "cancelled", cancel_at_period_end: true, cancelled_at: time }],
    devices: [{ deleted_at: time }],
  });
  expect(await stage.items(`EMAIL#${alice.email}`)).toEqual([]);
  await expect.poll(() => people.isAtClerk(alice.clerkId)).toBe(false);
});

test("G6 signing up again gives a new user, with none of the old data", async ({ people, stage }) => {
  skipIfDeletingNeedsAPassword(stage);
  const before = await payingMember(people);
  await answer(await before.call("DELETE", "/users/me"));
  await expect.poll(() => people.isAtClerk(before.clerkId)).toBe(false);

  const after = await people.signUp(before.email);

  expect(after.id).not.toBe(before.id);
  expect(await after.me()).toMatchObject({ firstName: "Dana", lastName: null, memberships: [] });
});

test("G7 no role can read another user", async ({ people }) => {
  const other = await people.withRole("member");
  for (const role of ["owner", "admin", "coach", "member"]) {
    const caller = await people.withRole(role);

    expect(await answer(await caller.call("GET", `/users/${other.id}`), 404)).toMatchObject({
      message: "User not found",
    });
    expect(await answer(await caller.call("GET", `/users/${caller.id}`))).toMatchObject({ id: caller.id });
  }
});

test("E1 a webhook with a wrong signature, or none, is refused", async ({ stage, request }) => {
  const post = async (headers: Record<string, string>) =>
    answer(await request.post(stage.webhookUrl, { headers, data: {} }), 400);
  const timestamp = String(Math.floor(Date.now() / 1000));

  expect(await post({ "svix-id": "msg_1", "svix-timestamp": timestamp, "svix-signature": "v1,AAAA" })).toMatchObject({
    message: "Invalid webhook signature",
  });
  expect(await post({})).toMatchObject({ message: "Missing svix headers" });
});

test("E4 a foreign phone is kept as typed", async ({ people, stage }) => {
  const dana = await people.signUp();

  expect(await answer(await dana.call("PATCH", "/users/me", { phone: "+1 555 0100" }))).toMatchObject({
    phone: "+1 555 0100",
  });
  expect(await stage.stored(dana.id)).toMatchObject({ phone: "+1 555 0100" });
});

test("E7 a sign-up under another address leaves the imported user alone", async ({ people, stage }) => {
  const imported = await people.imported();
  const before = await stage.stored(imported.id);

  const alice = await people.signUp(people.address(), "Alice");

  expect(alice.id).not.toBe(imported.id);
  expect(await stage.stored(imported.id)).toEqual(before);
});

test("E8 a deletion cancels the subscription, and leaves the booking", async ({ people, stage }) => {
  skipIfDeletingNeedsAPassword(stage);
  const alice = await payingMember(people);
  const { bookings } = await stage.stored(alice.id);

  await answer(await alice.call("DELETE", "/users/me"));

  expect(bookings).toMatchObject([{ status: "confirmed" }]);
  expect(await stage.stored(alice.id)).toMatchObject({ bookings, subscriptions: [{ status: "cancelled" }] });
});

test("E9 new terms are pending until they are accepted", async ({ people, stage }) => {
  test.skip(
    deployed && process.env.PUBLISH_TERMS !== "true",
    "Terms reach everybody on the stage; set PUBLISH_TERMS=true",
  );
  const dana = await people.signUp();
  const type = "qa_terms";
  const documents = async (): Promise<Item[]> => (await answer(await dana.call("GET", "/legal/documents"))).documents;

  stage.run([
    "legal",
    "publish",
    "--type",
    type,
    "--version",
    `${Date.now()}`,
    "--locale",
    "en",
    "--url",
    "https://example.com/terms",
  ]);
  try {
    await expect.poll(documents).toContainEqual(expect.objectContaining({ type, accepted: false }));
    await expect.poll(dana.me).toMatchObject({ pendingLegalConsents: true });
    await answer(
      await dana.call("POST", "/users/me/consents", { documentIds: (await documents()).map(({ id }) => id) }),
    );
    expect(await dana.me()).toMatchObject({ pendingLegalConsents: false });
  } finally {
    stage.run(["legal", "retire", "--type", type]);
  }
});

test("P1 an owner may delete the account, even the last, and nobody is promoted", async ({ people, stage }) => {
  skipIfDeletingNeedsAPassword(stage);
  const [first, last, admin] = [
    await people.withRole("owner"),
    await people.withRole("owner"),
    await people.withRole("admin"),
  ];
  const owners = async () => (await stage.gyms({ action: "get", organizationId: people.gym })).owners;

  await answer(await first.call("DELETE", "/users/me"));
  expect(await owners()).toEqual([last.id]);
  await answer(await last.call("DELETE", "/users/me"));

  expect(await owners()).toEqual([]);
  expect(await admin.me()).toMatchObject({ memberships: [{ role: "admin" }] });
});
