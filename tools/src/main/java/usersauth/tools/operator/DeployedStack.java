package usersauth.tools.operator;

import java.net.URI;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import software.amazon.awssdk.core.exception.SdkException;
import software.amazon.awssdk.regions.providers.DefaultAwsRegionProviderChain;
import software.amazon.awssdk.services.cloudformation.CloudFormationClient;
import software.amazon.awssdk.services.cloudformation.model.Output;
import usersauth.aws.Aws;
import usersauth.lambda.Settings;
import usersauth.net.Transport;
import usersauth.tools.support.Stop;

/** The layer's settings for a deployed stack, from its outputs. */
public final class DeployedStack {
    private static final Map<String, String> SETTING_BY_OUTPUT = Map.of(
            "TableName", "TABLE_NAME",
            "NationalIdKeyArn", "NATIONAL_ID_KEY_ID",
            "ClerkSecretKeyArn", "CLERK_SECRET_KEY_ID",
            "ClerkApiUrl", "CLERK_API_URL");

    private DeployedStack() {}

    /** No Clerk setting is taken from the shell, where a key for another instance may be lying around. */
    public static Map<String, String> settingsOf(String name) {
        Optional<String> endpoint = new Settings(System.getenv()).optional("AWS_ENDPOINT_URL");
        String region = region();
        Map<String, String> settings =
                new HashMap<>(Map.of("AWS_REGION", region, "AWS_ENDPOINT_URL", endpoint.orElse("")));
        try (Transport transport = new Transport()) {
            List<Output> outputs = Aws.real(
                            transport, region, endpoint.map(URI::create).orElse(null))
                    .client(CloudFormationClient.builder())
                    .describeStacks(request -> request.stackName(name))
                    .stacks()
                    .get(0)
                    .outputs();
            SETTING_BY_OUTPUT.forEach((key, setting) -> settings.put(
                    setting,
                    outputs.stream()
                            .filter(output -> output.outputKey().equals(key))
                            .map(Output::outputValue)
                            .findFirst()
                            .orElseThrow(
                                    () -> new Stop(name + " has no output " + key + "; is it a users-auth stack?"))));
        }
        return settings;
    }

    private static String region() {
        try {
            return DefaultAwsRegionProviderChain.builder().build().getRegion().id();
        } catch (SdkException e) {
            throw new Stop("no AWS region is set; set AWS_REGION, or AWS_PROFILE to a profile that has one");
        }
    }
}
