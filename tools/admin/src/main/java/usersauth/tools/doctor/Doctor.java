package usersauth.tools.doctor;

import java.util.List;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import software.amazon.awssdk.core.exception.SdkException;
import usersauth.lambda.Wiring;
import usersauth.support.Failure;
import usersauth.tools.support.Stop;

/** Tells whether a stack does what its settings say. No check may change anything. */
public final class Doctor {
    private record Check(String name, Supplier<Finding> run) {}

    private Doctor() {}

    /** Prints a line for each check, and returns whether none failed. */
    public static boolean examine(Subject subject, Wiring wiring, @Nullable String token, Consumer<String> out) {
        try (Web web = new Web(subject.settings())) {
            ClerkChecks clerk = new ClerkChecks(subject, wiring, web);
            StackChecks stack = new StackChecks(subject, wiring);
            ApiChecks api = new ApiChecks(subject, wiring, web);
            List<Check> checks = List.of(
                    new Check("secret key", clerk::secretKeyIsFilled),
                    new Check("webhook secret", clerk::webhookSecretIsFilled),
                    new Check("Clerk instance", clerk::keyBelongsToIssuer),
                    new Check("live aliases", stack::aliasesHaveTheParameters),
                    new Check("no token", api::refusesNoToken),
                    new Check("test bypass", api::bypassIsAsTheStageSays),
                    new Check("unsigned webhook", api::refusesUnsignedWebhook),
                    new Check("outbox", stack::nothingIsOverdue),
                    new Check("stored data", stack::noRuleIsBroken),
                    new Check("stored format", stack::noMigrationIsDue),
                    new Check("Vary", () -> api.varySurvivesCors(token)),
                    new Check("id in token", () -> api.tokenHasOurId(token)));
            boolean healthy = true;
            for (Check check : checks) {
                Finding finding = attempt(check);
                out.accept("%-4s  %s: %s".formatted(finding.verdict().label, check.name(), finding.detail()));
                healthy &= finding.verdict() != Finding.Verdict.FAILED;
            }
            return healthy;
        }
    }

    /** A check that cannot be made has failed, and the others still run. */
    private static Finding attempt(Check check) {
        try {
            return check.run().get();
        } catch (Failure | SdkException | Stop e) {
            return Finding.failed(
                    "could not be checked (" + String.valueOf(e.getMessage()).replaceAll("\\s+", " ") + ")",
                    "see that the stack is up, that HTTPS_PROXY is right, and that you have the permissions in"
                            + " docs/operators/deploy.md");
        }
    }
}
