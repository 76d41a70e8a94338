// A client of users-auth for a backend that is not a Lambda. It depends on no web framework.
import { InvokeCommand, type LambdaClient } from "@aws-sdk/client-lambda";

export type Role = "owner" | "admin" | "coach" | "member";

export interface Caller {
  userId: string;
  /** In the gym that was asked about. */
  role?: Role;
  pendingLegalConsents: boolean;
  impersonated: boolean;
}

export type Found =
  | { id: string; email: string | null; firstName: string | null; lastName: string | null; phone: string | null }
  | { id: string; deleted: true }
  | { id: string; mergedInto: string };

/** Answer with this status. A frontend signs people out on a 401, so an outage is always a 503. */
export class Refusal extends Error {
  constructor(
    readonly status: 401 | 403 | 503,
    options?: ErrorOptions,
  ) {
    super(`users-auth: ${status}`, options);
  }
}

export class UsersAuth {
  /** On AWS the names are the stack's outputs AuthorizerFunctionArn and LookupFunctionArn. */
  constructor(
    private readonly lambda: LambdaClient,
    private readonly names = { authorizer: "AuthorizerFunction", lookup: "LookupFunction" },
  ) {}

  /** Whose token this is. */
  caller(authorization: string | undefined): Promise<Caller> {
    return this.authorize(authorization, "ANY /backend", {});
  }

  /** The same, with their role. It refuses anybody who is not active in that gym. */
  memberOf(organizationId: string, authorization: string | undefined): Promise<Caller> {
    return this.authorize(authorization, "ANY /backend/{organizationId}", { organizationId });
  }

  /** Up to 100 ids. */
  lookUp(userIds: string[]): Promise<{ users: Found[]; missing: string[] }> {
    return this.invoke(this.names.lookup, { userIds });
  }

  private async authorize(
    authorization: string | undefined,
    routeKey: string,
    pathParameters: object,
  ): Promise<Caller> {
    // Pass on no other header of the request's.
    const event = { version: "2.0", routeKey, headers: { authorization: authorization ?? "" }, pathParameters };
    const answer = await this.invoke<{ isAuthorized: boolean; context: Caller }>(this.names.authorizer, event);
    if (!answer.isAuthorized) throw new Refusal(403);
    return answer.context;
  }

  private async invoke<T>(name: string, event: object): Promise<T> {
    const command = new InvokeCommand({ FunctionName: name, Payload: JSON.stringify(event) });
    const result = await this.lambda.send(command, { abortSignal: AbortSignal.timeout(10_000) }).catch((cause) => {
      throw new Refusal(503, { cause });
    });
    const answer = JSON.parse(result.Payload?.transformToString() ?? "{}");
    // Lambda reports a function's error with the status 200.
    if (result.FunctionError) {
      if (answer.errorMessage?.startsWith("validation_failed")) throw new Error(answer.errorMessage);
      throw new Refusal(answer.errorMessage === "Unauthorized" ? 401 : 503, { cause: answer.errorMessage });
    }
    return answer;
  }
}
