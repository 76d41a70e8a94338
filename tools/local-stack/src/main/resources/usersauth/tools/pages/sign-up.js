import { onSubmit } from "./form.js";
import { isJoining, pageAfterSignIn } from "./join-token.js";
import { byId, showFieldErrors, start, t } from "./page.js";
import { signIn, standIn } from "./session.js";

await start("auth.signUp.title", async () => {
  byId("joining").hidden = !isJoining();
  byId("intro").hidden = isJoining();
  onSubmit("form", async ({ email, firstName, lastName }) => {
    const { id, errors } = await standIn("sign-up", {
      email: email.trim(),
      first_name: firstName,
      last_name: lastName,
    });
    if (errors) {
      const taken = errors[0].code === "form_identifier_exists";
      return showFieldErrors([
        { field: "email", message: t(taken ? "auth.signUp.emailTaken" : "auth.signUp.emailInvalid") },
      ]);
    }
    if (!id) throw new Error("this stack has no Clerk stand-in");
    signIn({ clerkId: id, stubbed: false });
    location.assign(pageAfterSignIn());
  });
});
