// Each test gets a gym and people of its own. They are removed when it ends, whether or not it has passed.
import { type APIRequestContext, type APIResponse, test as base, expect } from "@playwright/test";
import { randomUUID } from "node:crypto";
import openStage, { type Item, type Stage } from "./stage.js";

export interface Person {
  id: string;
  clerkId: string;
  email: string;
  token(): Promise<string>;
  call(method: string, path: string, body?: Item): Promise<APIResponse>;
  me(): Promise<Item>;
}

export class People {
  readonly gym = `qa_${randomUUID()}`;
  private readonly clerkIds: string[] = [];
  private readonly signedUp: Person[] = [];
  private opened = false;

  constructor(
    private readonly stage: Stage,
    private readonly request: APIRequestContext,
  ) {}

  /** Clerk sends no email to an address with +clerk_test. */
  address(): string {
    return `qa-${randomUUID()}+clerk_test@example.com`;
  }

  /** Somebody on the gym's list who has not signed up. */
  async imported(more: Item = {}): Promise<{ id: string; email: string }> {
    const user = { id: randomUUID(), email: this.address() };
    const memberships = [{ organization_id: this.gym, role: "member", status: "pending_invitation" }];
    await this.openGym();
    await this.stage.store({ ...user, first_name: "Alice", last_name: "Doe", memberships, ...more });
    return user;
  }

  /** Makes the person at Clerk, and waits for Clerk's webhook. */
  async signUp(email = this.address(), firstName = "Dana"): Promise<Person> {
    const { clerk, apiUrl } = this.stage;
    const { id: clerkId } = await clerk.users.createUser({
      emailAddress: [email],
      firstName,
      skipPasswordRequirement: true,
    });
    this.clerkIds.push(clerkId);
    // The table is asked, since a request to the API would create the user without the webhook.
    const ours = async (): Promise<string> => (await this.stage.items(`CLERK#${clerkId}`))[0]?.user_id;
    await expect.poll(ours, { message: "Clerk's user.created reaches the stage; if not, run doctor" }).toBeDefined();
    const session = await clerk.sessions.createSession({ userId: clerkId });
    const token = async () => (await clerk.sessions.getToken(session.id)).jwt;
    const call = async (method: string, path: string, data?: Item) =>
      this.request.fetch(apiUrl + path, { method, data, headers: { authorization: `Bearer ${await token()}` } });
    const person = {
      id: await ours(),
      clerkId,
      email,
      token,
      call,
      me: async () => answer(await call("GET", "/users/me")),
    };
    this.signedUp.push(person);
    return person;
  }

  async withRole(role: string): Promise<Person> {
    await this.openGym();
    const person = await this.signUp();
    await this.stage.gyms({ action: "enrol", organizationId: this.gym, userId: person.id, role });
    return person;
  }

  async isAtClerk(clerkId: string): Promise<boolean> {
    return this.stage.clerk.users.getUser(clerkId).then(() => true, unlessGone);
  }

  /** Closing the gym deletes those who never signed up. One step's failure does not stop the others. */
  async remove(): Promise<void> {
    await Promise.allSettled(this.signedUp.map((person) => person.call("DELETE", "/users/me")));
    const results = await Promise.allSettled([
      ...this.clerkIds.map((id) => this.stage.clerk.users.deleteUser(id).catch(unlessGone)),
      this.opened && this.stage.gyms({ action: "close", organizationId: this.gym, confirm: this.gym }),
    ]);
    expect(
      results.filter((result) => result.status === "rejected"),
      `removing ${this.gym} and ${this.clerkIds}`,
    ).toEqual([]);
  }

  private async openGym(): Promise<void> {
    await this.stage.gyms({ action: "put", organizationId: this.gym, name: "QA" });
    this.opened = true;
  }
}

/** The body, once the status is as expected. */
export async function answer(response: APIResponse, status = 200): Promise<Item> {
  expect(response.status(), await response.text()).toBe(status);
  return response.json();
}

function unlessGone(error: { status?: number }): false {
  if (error.status !== 404) throw error;
  return false;
}

export const test = base.extend<{ people: People }, { stage: Stage }>({
  stage: [async ({}, use) => use(await openStage()), { scope: "worker" }],
  people: async ({ stage, request }, use) => {
    const people = new People(stage, request);
    await use(people);
    await people.remove();
  },
});
