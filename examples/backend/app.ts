// An Express app with a guard. In NestJS, the guard's body goes into canActivate, and an exception filter maps Refusal.
import express, { type ErrorRequestHandler, type Express, type RequestHandler } from "express";
import { type Caller, Refusal, type Role, type UsersAuth } from "./users-auth.js";

/** Lets through whoever has one of these roles in the route's gym. */
function guard(users: UsersAuth, ...roles: Role[]): RequestHandler<{ gym: string }> {
  return async (request, response, next) => {
    const caller = await users.memberOf(request.params.gym, request.headers.authorization);
    if (!caller.role || !roles.includes(caller.role)) throw new Refusal(403);
    response.locals.caller = caller;
    next();
  };
}

const refuse: ErrorRequestHandler = (error, _request, response, next) => {
  if (!(error instanceof Refusal)) return next(error);
  if (error.status === 401) response.set("WWW-Authenticate", "Bearer");
  if (error.status === 503) response.set("Retry-After", "1");
  response.sendStatus(error.status);
};

export function app(users: UsersAuth): Express {
  return express()
    .get("/gyms/:gym/desk", guard(users, "owner", "admin"), async (_request, response) => {
      const caller: Caller = response.locals.caller;
      const [user] = (await users.lookUp([caller.userId])).users;
      response.json({
        userId: caller.userId,
        role: caller.role,
        firstName: user && "firstName" in user ? user.firstName : null,
      });
    })
    .use(refuse);
}
