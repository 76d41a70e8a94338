// Run by OfficialClientsIT, with STATE naming a running stack's folder.
import { createClerkClient, verifyToken } from "@clerk/backend";
import { verifyWebhook } from "@clerk/backend/webhooks";
import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { test } from "node:test";
import { Webhook } from "svix";

const read = (name) => JSON.parse(readFileSync(`${process.env.STATE}/${name}`, "utf8"));
const { apiUrl, clerkStandInUrl } = read("stack.json");
const { secret_key: secretKey, webhook_secret: signingSecret } = read("clerk.json");
const clerk = createClerkClient({ secretKey, apiUrl: clerkStandInUrl, telemetry: { disabled: true } });

async function standIn(path, body) {
  const response = await fetch(`${clerkStandInUrl}/dev/${path}`, { method: "POST", body: JSON.stringify(body) });
  assert.equal(response.status, 200);
  return response.json();
}

test("Clerk's client accepts the stand-in's token", async () => {
  const { token } = await standIn("token", { id: "user_member" });
  const options = { secretKey, apiUrl: clerkStandInUrl, authorizedParties: [apiUrl] };

  assert.equal((await verifyToken(token, options)).sub, "user_member");
  await assert.rejects(verifyToken(`${token.slice(0, -8)}AAAAAAAA`, options));
});

test("Clerk's client reads, renames, lists and deletes the stand-in's users", async () => {
  const { id } = await standIn("sign-up", { email: "noa@example.com", first_name: "נועה" });

  const user = await clerk.users.getUser(id);
  assert.equal(user.firstName, "נועה");
  assert.equal(user.primaryEmailAddress.emailAddress, "noa@example.com");
  assert.equal(user.primaryEmailAddress.verification.status, "verified");
  assert.equal((await clerk.users.updateUser(id, { lastName: "Levi" })).lastName, "Levi");
  assert.equal((await clerk.users.getUserList({ limit: 500 })).totalCount, 1);
  await clerk.users.deleteUser(id);
  await assert.rejects(clerk.users.getUser(id), (error) => error.errors[0].code === "resource_not_found");
});

test("Clerk's client merges the stand-in's public metadata", async () => {
  const { id } = await standIn("sign-up", { email: "tal@example.com" });
  await clerk.users.updateUserMetadata(id, { publicMetadata: { kept: { a: 1 }, dropped: true } });

  const user = await clerk.users.updateUserMetadata(id, { publicMetadata: { kept: { b: 2 }, dropped: null } });

  assert.deepEqual(user.publicMetadata, { kept: { a: 1, b: 2 } });
});

test("Clerk's client creates, lists and revokes the stand-in's invitations", async () => {
  const invite = () => clerk.invitations.createInvitation({ emailAddress: "new@example.com", expiresInDays: 7 });
  const { id } = await invite();

  await assert.rejects(invite(), (error) => error.errors[0].code === "duplicate_record");
  assert.equal((await clerk.invitations.getInvitationList({ status: "pending", query: "new@" })).data[0].id, id);
  assert.equal((await clerk.invitations.revokeInvitation(id)).status, "revoked");
});

test("Svix's and Clerk's verifiers accept the stand-in's webhook", async () => {
  const { id } = await standIn("sign-up", { email: "omer@example.com", first_name: "עומר" });
  const { body, headers } = await (await fetch(`${clerkStandInUrl}/dev/webhooks/last`)).json();

  assert.equal(new Webhook(signingSecret).verify(body, headers).data.id, id);
  assert.throws(() => new Webhook(signingSecret).verify(`${body} `, headers));
  const event = await verifyWebhook(new Request(apiUrl, { method: "POST", body, headers }), { signingSecret });
  assert.equal(event.type, "user.created");
});

test("we accept a webhook that Svix's package signed", async () => {
  const address = { id: "idn_1", email_address: "lev@example.com", verification: { status: "verified" } };
  const data = { id: "user_svix", first_name: "Лев", primary_email_address_id: "idn_1", email_addresses: [address] };
  const body = JSON.stringify({ type: "user.created", data });
  const now = new Date();
  const headers = {
    "svix-id": "msg_1",
    "svix-timestamp": String(Math.floor(now.getTime() / 1000)),
    "svix-signature": new Webhook(signingSecret).sign("msg_1", now, body),
  };

  const received = await fetch(`${apiUrl}/webhooks/clerk`, { method: "POST", headers, body });

  assert.deepEqual(await received.json(), { received: true });
  const { token } = await standIn("token", { id: "user_svix" });
  const me = await fetch(`${apiUrl}/users/me`, { headers: { authorization: `Bearer ${token}` } });
  assert.equal((await me.json()).firstName, "Лев");
});

test("Clerk's client makes a person, a session and its token, as the QA suite does", async () => {
  const create = () =>
    clerk.users.createUser({ emailAddress: ["qa@example.com", "qa2@example.com"], firstName: "Dana" });
  const user = await create();
  const session = await clerk.sessions.createSession({ userId: user.id });
  const { jwt } = await clerk.sessions.getToken(session.id);

  const claims = await verifyToken(jwt, { secretKey, apiUrl: clerkStandInUrl });
  assert.deepEqual([claims.sub, claims.sid, claims.exp - claims.iat], [user.id, session.id, 60]);
  assert.equal(user.primaryEmailAddress.emailAddress, "qa@example.com");
  assert.deepEqual(
    user.emailAddresses.map((each) => each.verification.status),
    ["verified", "verified"],
  );
  await assert.rejects(create(), (error) => error.errors[0].code === "form_identifier_exists");
  await clerk.users.deleteUser(user.id);
  await assert.rejects(clerk.sessions.getToken(session.id), (error) => error.status === 404);
});
