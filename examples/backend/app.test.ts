// Runs against a local stack with its sample people. STATE names its folder.
import { InvokeCommand, LambdaClient, ResourceNotFoundException } from "@aws-sdk/client-lambda";
import assert from "node:assert/strict";
import { once } from "node:events";
import { readFileSync } from "node:fs";
import { createServer, type RequestListener } from "node:http";
import type { AddressInfo } from "node:net";
import { test, type TestContext } from "node:test";
import { app } from "./app.js";
import { UsersAuth } from "./users-auth.js";

const stack = JSON.parse(readFileSync(`${process.env.STATE ?? "../../.local"}/stack.json`, "utf8"));
const credentials = { accessKeyId: "local", secretAccessKey: "local" };
const lambdaAt = (endpoint: string) =>
  new LambdaClient({ endpoint, region: stack.region, credentials, maxAttempts: 1 });

async function serve(context: TestContext, listener: RequestListener): Promise<string> {
  const server = createServer(listener).listen(0, "127.0.0.1");
  context.after(() => server.close().closeAllConnections());
  await once(server, "listening");
  return `http://127.0.0.1:${(server.address() as AddressInfo).port}`;
}

async function as(clerkId: string): Promise<RequestInit> {
  const answer = await fetch(`${stack.clerkStandInUrl}/dev/token`, {
    method: "POST",
    body: JSON.stringify({ id: clerkId }),
  });
  return { headers: { authorization: `Bearer ${(await answer.json()).token}` } };
}

test("the guard gives the user and their role, and refuses everybody else", async (context) => {
  const url = await serve(context, app(new UsersAuth(lambdaAt(stack.apiUrl))));
  const status = async (gym: string, request?: RequestInit) => (await fetch(`${url}/gyms/${gym}/desk`, request)).status;

  const owner = await fetch(`${url}/gyms/org_1/desk`, await as("user_owner"));

  assert.deepEqual(await owner.json(), {
    userId: "00000000-0000-4000-8000-000000000001",
    role: "owner",
    firstName: "Orly",
  });
  assert.equal(await status("org_1", await as("user_member")), 403);
  assert.equal(await status("org_studio", await as("user_owner")), 403);
  assert.equal(await status("org_1", { headers: { authorization: "Bearer made-up" } }), 401);
  assert.equal(await status("org_1"), 401);
});

const outages: Record<string, RequestListener> = {
  "a dropped connection": (request) => request.destroy(),
  "Lambda's throttling": (_, response) =>
    response.writeHead(429, { "x-amzn-errortype": "TooManyRequestsException" }).end("{}"),
  "the backend's own expired credentials": (_, response) => response.writeHead(401).end("{}"),
  "the function's error": (_, response) =>
    response.writeHead(200, { "x-amz-function-error": "Unhandled" }).end('{"errorMessage":"service_unavailable"}'),
};
for (const [name, outage] of Object.entries(outages)) {
  test(`${name} is a 503`, async (context) => {
    const url = await serve(context, app(new UsersAuth(lambdaAt(await serve(context, outage)))));

    assert.equal((await fetch(`${url}/gyms/org_1/desk`, await as("user_owner"))).status, 503);
  });
}

test("the lookup names who is missing, and its errors arrive as Lambda's do", async () => {
  const lambda = lambdaAt(stack.apiUrl);
  const lookup = "arn:aws:lambda:eu-central-1:000000000000:function:LookupFunction:live";
  const users = new UsersAuth(lambda, { authorizer: "AuthorizerFunction", lookup });

  assert.deepEqual(await users.lookUp(["nobody"]), { users: [], missing: ["nobody"] });
  await assert.rejects(users.lookUp(Array(101).fill("nobody")), /validation_failed/);
  await assert.rejects(lambda.send(new InvokeCommand({ FunctionName: "Nothing" })), ResourceNotFoundException);
});
