package usersauth.tools.doctor;

import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import usersauth.tools.operator.DeployedStack;
import usersauth.tools.stack.StackInfo;
import usersauth.tools.stack.Template;
import usersauth.tools.support.Home;

/**
 * The stack under examination.
 *
 * @param settings what its functions ought to have, which for a deployed one follows from its parameters
 * @param deployed null for a local stack
 */
public record Subject(
        Map<String, String> settings,
        String apiUrl,
        String webhookUrl,
        @Nullable DeployedStack deployed) {
    public static Subject of(StackInfo local) {
        return new Subject(local.allSettings(), local.apiUrl(), local.apiUrl() + "/webhooks/clerk", null);
    }

    public static Subject of(DeployedStack stack) {
        Map<String, String> settings = new HashMap<>(stack.settings());
        settings.put("CLERK_WEBHOOK_SECRET_ID", stack.output("ClerkWebhookSecretArn"));
        for (Template.FunctionSpec function : Template.of(Home.current()).functions()) {
            settings.putAll(function.settingsFrom(stack.parameters()));
        }
        return new Subject(settings, stack.output("ApiUrl"), stack.output("WebhookUrl"), stack);
    }

    /** The same fault is mended differently here and there. */
    String remedy(String whenDeployed, String whenLocal) {
        return deployed == null ? whenLocal : whenDeployed;
    }

    @Override
    public String toString() {
        return apiUrl;
    }
}
