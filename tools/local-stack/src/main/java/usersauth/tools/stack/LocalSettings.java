package usersauth.tools.stack;

import static java.util.Objects.requireNonNullElse;

import java.util.HashMap;
import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;
import usersauth.lambda.Settings;
import usersauth.tools.clerk.StandIn;
import usersauth.tools.support.Stop;

/** Each function's environment: the template's, with local values for its parameters and resources. */
final class LocalSettings {
    private LocalSettings() {}

    static Map<String, Object> byFunction(
            Template template, Stack.Options options, String url, @Nullable StandIn standIn, AwsResources resources) {
        Map<String, String> given = new HashMap<>(options.settings());
        // The secrets go where a deployed stack has them, which also keeps them out of stack.json.
        String secretKey =
                requireNonNullElse(given.remove("CLERK_SECRET_KEY"), standIn == null ? "" : standIn.secretKey());
        String webhookSecret = requireNonNullElse(
                given.remove("CLERK_WEBHOOK_SECRET"), standIn == null ? "" : standIn.webhookSecret());
        // A blank STAGE is passed on: it means prod, and dropping it would open what the person meant to close.
        given.entrySet()
                .removeIf(entry -> entry.getValue().isBlank() && !entry.getKey().equals("STAGE"));

        Map<String, String> values = template.parameterDefaults();
        values.put("Stage", "local");
        values.put("ClerkIssuer", standIn == null ? "" : standIn.url());
        values.put("ClerkApiUrl", standIn == null ? apiUrlBeside(new Settings(given)) : standIn.url() + "/v1");
        values.put("FrontendOrigins", url + "," + url.replace("127.0.0.1", "localhost"));
        values.put("AWS::StackName", options.name());
        values.put("Table", options.name());
        values.put("EventBus", options.name());
        values.put("NationalIdKey.Arn", resources.createKey());
        values.put("ClerkSecretKey", resources.putSecret("clerk-secret-key", secretKey));
        values.put("ClerkWebhookSecret", resources.putSecret("clerk-webhook-secret", webhookSecret));

        Map<String, Object> byFunction = new TreeMap<>();
        for (Template.FunctionSpec function : template.functions()) {
            Map<String, String> environment = function.environment(values);
            environment.put("AWS_REGION", AwsResources.REGION);
            environment.put("LOCAL_AWS_REGION", AwsResources.REGION);
            environment.put("AWS_LAMBDA_FUNCTION_NAME", function.name());
            environment.put("LOCAL_AWS_ENDPOINT", options.awsEndpoint().toString());
            environment.put("LEGAL_CACHE_SECONDS", "0");
            environment.putAll(given);
            byFunction.put(function.name(), environment);
        }
        return byFunction;
    }

    /** Never the template's default, which is the real Clerk: only the person may point a local stack there. */
    private static String apiUrlBeside(Settings given) {
        String issuer = given.url("CLERK_ISSUER");
        if (given.optional("CLERK_API_URL").isEmpty()
                && !issuer.matches("http://(127\\.0\\.0\\.1|localhost)([:/].*)?")) {
            throw new Stop("CLERK_ISSUER is set, so set CLERK_API_URL too: that Clerk's Backend API, with /v1");
        }
        return issuer + "/v1";
    }
}
