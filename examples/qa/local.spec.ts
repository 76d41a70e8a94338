// The cases that need the local stack: other settings, a failing Clerk, the signing secret, or the events and the log.
import { type APIRequestContext, expect } from "@playwright/test";
import { readFileSync } from "node:fs";
import { answer, test } from "./people.js";
import { deployed, type Item, type Stage, state } from "./stage.js";

test.skip(deployed, "A deployed stage cannot show this");

/** Runs one function once, with other settings than the stack's. */
function invoke(stage: Stage, name: string, event: Item, settings: Record<string, string>): Item {
  const { statusCode, body } = JSON.parse(stage.run(["invoke", name, "-e", "-"], event, settings));
  return { statusCode, ...JSON.parse(body) };
}

/** The lines of a file in the state folder that have all of these words, once the worker has caught up. */
async function lines(stage: Stage, file: string, ...words: string[]): Promise<string[]> {
  await fetch(`${stage.apiUrl}/local/settle`, { method: "POST" });
  const all = readFileSync(`${state}/${file}`, "utf8").split("\n");
  return all.filter((line) => words.every((word) => line.includes(word)));
}

async function deliver(stage: Stage, request: APIRequestContext, type: string, data: unknown): Promise<void> {
  const body = JSON.stringify({ type, data });
  const headers = await answer(await request.post(`${stage.apiUrl}/clerk/dev/sign`, { data: { body } }));
  expect(await answer(await request.post(stage.webhookUrl, { headers, data: body }))).toEqual({ received: true });
}

test("G2 there is one MEMBERSHIP_ACTIVATED", async ({ people, stage }) => {
  const alice = await people.signUp((await people.imported()).email);
  await alice.me();

  await expect.poll(() => lines(stage, "events.jsonl", "MEMBERSHIP_ACTIVATED", alice.id)).toHaveLength(1);
});

test("G4 the national ID is in no event and no log line", async ({ people, stage }) => {
  const dana = await people.signUp();

  await answer(await dana.call("PATCH", "/users/me", { nationalId: "123456782" }));

  await expect.poll(() => lines(stage, "events.jsonl", "USER_UPDATED", dana.id)).not.toEqual([]);
  expect(await lines(stage, "events.jsonl", "123456782")).toEqual([]);
  expect(await lines(stage, "functions.log", "123456782")).toEqual([]);
});

test("E2 with no secret, every webhook is refused", ({ stage }) => {
  const event = JSON.parse(stage.run(["event", "clerk-webhook"]));

  expect(invoke(stage, "ClerkWebhookFunction", event, { CLERK_WEBHOOK_SECRET: "" })).toMatchObject({
    statusCode: 400,
    message: "Webhook secret not configured",
  });
});

test("E3 the test bypass does not work in production", async ({ people, stage }) => {
  const { id } = await people.signUp();
  const getMe = (NODE_ENV: string) =>
    invoke(
      stage,
      "GetMeFunction",
      { headers: { "x-test-user-id": id } },
      { STAGE: "test", TEST_AUTH_BYPASS: "true", NODE_ENV },
    );

  expect(getMe("production")).toMatchObject({ statusCode: 401 });
  expect(getMe("test")).toMatchObject({ statusCode: 200, id });
});

test("E5 a repeated webhook changes nothing", async ({ people, stage, request }) => {
  const dana = await people.signUp();
  const created = await stage.stored(dana.id);
  const deletion = { id: dana.clerkId, deleted: true };

  await deliver(stage, request, "user.created", (await stage.clerk.users.getUser(dana.clerkId)).raw);
  expect(await stage.stored(dana.id)).toEqual(created);

  await deliver(stage, request, "user.deleted", deletion);
  const { deleted_at } = await stage.stored(dana.id);
  await deliver(stage, request, "user.deleted", deletion);
  expect(deleted_at).toBeDefined();
  expect(await stage.stored(dana.id)).toMatchObject({ deleted_at });
  expect(await lines(stage, "functions.log", "WARN", dana.clerkId)).toHaveLength(1);
});

test("E6 when Clerk fails, the deletion stands and Clerk is asked again", async ({ people, stage }) => {
  const dana = await people.signUp();
  const event = { headers: { authorization: `Bearer ${await dana.token()}` } };

  expect(invoke(stage, "DeleteMeFunction", event, { CLERK_SECRET_KEY: "wrong" })).toEqual({
    statusCode: 200,
    id: dana.id,
  });

  expect(await stage.stored(dana.id)).toHaveProperty("deleted_at");
  await expect.poll(() => people.isAtClerk(dana.clerkId)).toBe(false);
});

test("P1 ORGANIZATION_OWNERLESS comes only when the last owner has gone", async ({ people, stage }) => {
  const [first, last] = [await people.withRole("owner"), await people.withRole("owner")];
  const announced = () => lines(stage, "events.jsonl", "ORGANIZATION_OWNERLESS", people.gym);

  await answer(await first.call("DELETE", "/users/me"));
  expect(await announced()).toEqual([]);
  await answer(await last.call("DELETE", "/users/me"));

  await expect.poll(announced).toHaveLength(1);
});
