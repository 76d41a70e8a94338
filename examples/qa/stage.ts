// Where the suite runs: the deployed stack that STACK names, or else the local stack in STATE.
import { CloudFormationClient, DescribeStacksCommand } from "@aws-sdk/client-cloudformation";
import { DynamoDBClient, QueryCommand } from "@aws-sdk/client-dynamodb";
import { InvokeCommand, LambdaClient } from "@aws-sdk/client-lambda";
import { unmarshall } from "@aws-sdk/util-dynamodb";
import { type ClerkClient, createClerkClient } from "@clerk/backend";
import { execFileSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { fileURLToPath } from "node:url";

export type Item = Record<string, any>;

export const deployed = Boolean(process.env.STACK);
export const state = process.env.STATE ?? fileURLToPath(new URL("../../.local", import.meta.url));
const launcher = process.env.USERS_AUTH ?? fileURLToPath(new URL("../../users-auth", import.meta.url));

export class Stage {
  constructor(
    readonly apiUrl: string,
    readonly webhookUrl: string,
    readonly clerk: ClerkClient,
    /** The stack's, if it is deployed. */
    readonly parameters: Item,
    private readonly table: { name: string; client: DynamoDBClient },
    private readonly organizations: { name: string; client: LambdaClient },
  ) {}

  /** The items of one partition, by their stored names. */
  async items(pk: string): Promise<Item[]> {
    const query = new QueryCommand({
      TableName: this.table.name,
      KeyConditionExpression: "pk = :pk",
      ExpressionAttributeValues: { ":pk": { S: pk } },
      ConsistentRead: true,
    });
    return ((await this.table.client.send(query)).Items ?? []).map((item) => unmarshall(item));
  }

  /** A user's own item, with their other items by type. */
  async stored(id: string): Promise<Item> {
    const items = await this.items(`USER#${id}`);
    const all = (type: string) => items.filter((item) => item.item_type === type);
    const [memberships, subscriptions, devices, bookings] = [
      "membership",
      "subscription",
      "device_token",
      "booking",
    ].map(all);
    return { ...all("user")[0], memberships, subscriptions, devices, bookings };
  }

  /** Calls OrganizationsFunction. */
  async gyms(call: Item): Promise<Item> {
    const command = new InvokeCommand({
      FunctionName: this.organizations.name,
      Payload: JSON.stringify({ ...call, caller: "qa" }),
    });
    const result = await this.organizations.client.send(command);
    const answer = JSON.parse(result.Payload?.transformToString() ?? "{}");
    if (result.FunctionError) throw new Error(`${call.action}: ${answer.errorMessage}`);
    return answer;
  }

  /** Stores a user in the fixture's form. */
  async store(user: Item): Promise<void> {
    if (deployed) {
      this.run(["load", "-"], { user });
      return;
    }
    const answer = await fetch(`${this.apiUrl}/local/seed`, {
      method: "POST",
      body: JSON.stringify({ users: [user] }),
    });
    if (!answer.ok) throw new Error(await answer.text());
  }

  /** Runs ./users-auth on this stage, and returns what it prints. */
  run(words: string[], input?: Item, settings: Record<string, string> = {}): string {
    const where = deployed ? ["--stack", process.env.STACK ?? ""] : ["--state", state];
    const options = {
      input: input && JSON.stringify(input),
      env: { ...process.env, ...settings },
      stdio: "pipe" as const,
    };
    return execFileSync(launcher, [...words, ...where], options).toString();
  }
}

export default function openStage(): Promise<Stage> {
  return deployed ? openDeployed(process.env.STACK ?? "") : Promise.resolve(openLocal());
}

async function openDeployed(name: string): Promise<Stage> {
  const secretKey = process.env.CLERK_SECRET_KEY ?? "";
  if (!secretKey.startsWith("sk_test_")) {
    throw new Error("CLERK_SECRET_KEY must be the key of a development instance, which starts with sk_test_");
  }
  const stack = (await new CloudFormationClient().send(new DescribeStacksCommand({ StackName: name }))).Stacks?.[0];
  const outputs: Item = Object.fromEntries(stack?.Outputs?.map((each) => [each.OutputKey, each.OutputValue]) ?? []);
  const parameters: Item = Object.fromEntries(
    stack?.Parameters?.map((each) => [each.ParameterKey, each.ParameterValue]) ?? [],
  );
  if (!["dev", "staging"].includes(parameters.Stage)) {
    throw new Error(`${name} has the stage ${parameters.Stage ?? "prod"}; the suite runs only on dev and staging`);
  }
  return new Stage(
    outputs.ApiUrl,
    outputs.WebhookUrl,
    clerkAt(outputs.ClerkApiUrl.replace(/\/v1$/, ""), secretKey),
    parameters,
    { name: outputs.TableName, client: new DynamoDBClient() },
    { name: outputs.OrganizationsFunctionArn, client: new LambdaClient() },
  );
}

function openLocal(): Stage {
  const read = (name: string): Item => JSON.parse(readFileSync(`${state}/${name}`, "utf8"));
  const { apiUrl, awsEndpoint, region, table, clerkStandInUrl } = read("stack.json");
  if (!clerkStandInUrl) throw new Error("this local stack has no stand-in for Clerk; start it without CLERK_ISSUER");
  const access = { region, credentials: { accessKeyId: "local", secretAccessKey: "local" } };
  return new Stage(
    apiUrl,
    `${apiUrl}/webhooks/clerk`,
    clerkAt(clerkStandInUrl, process.env.CLERK_SECRET_KEY ?? read("clerk.json").secret_key),
    {},
    { name: table, client: new DynamoDBClient({ ...access, endpoint: awsEndpoint }) },
    { name: "OrganizationsFunction", client: new LambdaClient({ ...access, endpoint: apiUrl }) },
  );
}

function clerkAt(apiUrl: string, secretKey: string): ClerkClient {
  return createClerkClient({ apiUrl, secretKey, telemetry: { disabled: true } });
}
