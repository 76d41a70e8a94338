package usersauth.tools.operator;

import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import software.amazon.awssdk.core.exception.SdkClientException;
import software.amazon.awssdk.core.exception.SdkException;
import software.amazon.awssdk.regions.providers.DefaultAwsRegionProviderChain;
import software.amazon.awssdk.services.cloudformation.CloudFormationClient;
import software.amazon.awssdk.services.cloudformation.model.Output;
import software.amazon.awssdk.services.cloudformation.model.Stack;
import software.amazon.awssdk.services.lambda.LambdaClient;
import software.amazon.awssdk.services.lambda.model.EnvironmentResponse;
import usersauth.aws.Aws;
import usersauth.net.HttpsProxy;
import usersauth.net.Transport;
import usersauth.tools.support.Stop;

/** A deployed stack, as CloudFormation describes it. */
public final class DeployedStack {
    private static final Map<String, String> SETTING_BY_OUTPUT = Map.of(
            "TableName", "TABLE_NAME",
            "NationalIdKeyArn", "NATIONAL_ID_KEY_ID",
            "ClerkSecretKeyArn", "CLERK_SECRET_KEY_ID",
            "ClerkApiUrl", "CLERK_API_URL");
    /** The parameters that a command obeys, as the functions do. */
    private static final Map<String, String> SETTING_BY_PARAMETER = Map.of(
            "AuditRetentionMonths",
            "AUDIT_RETENTION_MONTHS",
            "UserIdInToken",
            "USER_ID_IN_TOKEN",
            "JoinUrl",
            "JOIN_URL",
            "FrontendOrigins",
            "CLERK_AUTHORIZED_PARTIES");

    private final String name;
    private final Map<String, String> access = new HashMap<>();
    private final Stack description;

    public DeployedStack(String name) {
        this.name = name;
        CredentialCalls.useOurTransport();
        System.getenv().forEach((variable, value) -> {
            if (variable.toUpperCase(Locale.ROOT).matches("HTTPS_PROXY|NO_PROXY")) {
                access.put(variable, value);
            }
        });
        String region = region();
        access.put("AWS_REGION", region);
        try (Transport transport = new Transport(HttpsProxy.in(access))) {
            description = Aws.real(transport, region, null)
                    .client(CloudFormationClient.builder())
                    .describeStacks(request -> request.stackName(name))
                    .stacks()
                    .get(0);
        } catch (SdkClientException e) {
            throw new Stop("cannot ask AWS about " + name + "; sign in (aws login, aws sso login) and check"
                    + " AWS_PROFILE and HTTPS_PROXY. The SDK says: " + e.getMessage());
        }
    }

    public static Map<String, String> settingsOf(String name) {
        return new DeployedStack(name).settings();
    }

    /** For the layer. No Clerk setting is taken from the shell, where a key for another instance may be lying around. */
    public Map<String, String> settings() {
        Map<String, String> settings = new HashMap<>(access);
        SETTING_BY_OUTPUT.forEach((key, setting) -> settings.put(setting, output(key)));
        SETTING_BY_PARAMETER.forEach(
                (key, setting) -> settings.put(setting, parameters().getOrDefault(key, "")));
        return settings;
    }

    public String output(String key) {
        return description.outputs().stream()
                .filter(output -> output.outputKey().equals(key))
                .map(Output::outputValue)
                .findFirst()
                .orElseThrow(() -> new Stop(name + " has no output " + key + "; is it a users-auth stack?"));
    }

    public Map<String, String> parameters() {
        Map<String, String> parameters = new HashMap<>();
        description.parameters().forEach(given -> parameters.put(given.parameterKey(), given.parameterValue()));
        return parameters;
    }

    /** The variables of the version that each function's alias serves, by the function's name in the template. */
    public Map<String, Map<String, String>> liveVariables(Aws aws) {
        LambdaClient lambda = aws.client(LambdaClient.builder());
        Map<String, Map<String, String>> live = new TreeMap<>();
        aws
                .client(CloudFormationClient.builder())
                .listStackResourcesPaginator(request -> request.stackName(name))
                .stackResourceSummaries()
                .stream()
                .filter(resource -> resource.resourceType().equals("AWS::Lambda::Function"))
                .forEach(function -> {
                    EnvironmentResponse environment = lambda.getFunctionConfiguration(
                                    request -> request.functionName(function.physicalResourceId())
                                            .qualifier("live"))
                            .environment();
                    live.put(function.logicalResourceId(), environment == null ? Map.of() : environment.variables());
                });
        return live;
    }

    private static String region() {
        try {
            return DefaultAwsRegionProviderChain.builder().build().getRegion().id();
        } catch (SdkException e) {
            throw new Stop("no AWS region is set; set AWS_REGION, or AWS_PROFILE to a profile that has one");
        }
    }
}
