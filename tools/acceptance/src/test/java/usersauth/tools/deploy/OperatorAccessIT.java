package usersauth.tools.deploy;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.GeneralSecurityException;
import java.security.MessageDigest;
import java.time.Instant;
import java.util.HashMap;
import java.util.HexFormat;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import software.amazon.awssdk.services.cloudformation.CloudFormationClient;
import usersauth.tools.harness.Forward;
import usersauth.tools.harness.Ran;
import usersauth.tools.harness.RunningUp;
import usersauth.tools.harness.SharedEmulator;
import usersauth.tools.harness.TestStack;
import usersauth.tools.harness.TlsServer;
import usersauth.tools.harness.Trees;
import usersauth.tools.harness.Tunnel;
import usersauth.tools.support.Exchange;

/** {@code --stack} with each kind of profile, where the only way to AWS is a proxy. Each gives a key of its own name. */
@Tag("long")
class OperatorAccessIT {
    private static final String FAR = "2099-01-01T00:00:00Z";
    private static final String LOGIN_SESSION = "arn:aws:iam::000000000000:user/operator";
    private static final String CONFIG = """
            [profile keys]
            aws_access_key_id = keys
            aws_secret_access_key = local
            [profile role]
            role_arn = arn:aws:iam::000000000000:role/operator
            source_profile = keys
            [profile login]
            login_session = %s
            [profile signed-out]
            login_session = somebody-else
            [profile sso]
            sso_session = office
            sso_account_id = 000000000000
            sso_role_name = operator
            [sso-session office]
            sso_start_url = https://aws.test/start
            sso_region = eu-central-1
            """.formatted(LOGIN_SESSION);

    @RegisterExtension
    static final TestStack stack = new TestStack();

    private static final Path home = SharedEmulator.scratch("home");
    private static final Set<String> signers = ConcurrentHashMap.newKeySet();
    private static TlsServer aws;
    private static Tunnel proxy;

    @BeforeAll
    static void start() throws IOException, GeneralSecurityException {
        aws = new TlsServer("dns:aws.test", OperatorAccessIT::answer);
        proxy = new Tunnel(aws);
        String template = Trees.quoted("""
                {'Resources': {'Nothing': {'Type': 'AWS::CloudFormation::WaitConditionHandle'}},
                 'Outputs': {'TableName': {'Value': '%s'}, 'NationalIdKeyArn': {'Value': 'unused'},
                             'ClerkSecretKeyArn': {'Value': 'unused'}, 'ClerkApiUrl': {'Value': 'unused'}}}
                """).formatted(stack.wiring().table().name());
        stack.wiring()
                .aws()
                .client(CloudFormationClient.builder())
                .createStack(request -> request.stackName("reached").templateBody(template));
        stack.table.imported("noa@example.com", "");
        Files.writeString(Files.createDirectories(home.resolve(".aws")).resolve("config"), CONFIG);
        // Expired, so that it has to be renewed, which takes a module of its own.
        cache("sso", "SHA-1", "office", """
                {'accessToken': 'old', 'expiresAt': '2020-01-01T00:00:00Z', 'refreshToken': 'r', 'clientId': 'c',
                 'clientSecret': 's', 'registrationExpiresAt': '%s', 'region': 'eu-central-1',
                 'startUrl': 'https://aws.test/start'}""");
        cache("login", "SHA-256", LOGIN_SESSION, """
                {'accessToken': {'accessKeyId': 'login', 'secretAccessKey': 'local', 'sessionToken': 't',
                                 'accountId': '000000000000', 'expiresAt': '%s'},
                 'tokenType': 'aws_sigv4', 'refreshToken': 'r', 'idToken': 'i', 'clientId': 'c', 'dpopKey': 'k'}""");
    }

    @AfterAll
    static void stop() throws IOException {
        proxy.close();
        aws.close();
    }

    @ParameterizedTest
    @ValueSource(strings = {"role", "sso", "login"})
    void aCommandWorksThroughTheProxyWithTheProfilesCredentials(String profile) throws IOException {
        signers.clear();

        assertThat(inspectAs(profile).json().get("email").asText()).isEqualTo("noa@example.com");
        assertThat(signers).containsExactly(profile);
    }

    @Test
    void someoneWhoIsSignedOutIsToldToSignIn() throws IOException {
        assertThat(inspectAs("signed-out").expect(1).err())
                .contains("aws login")
                .doesNotContain("\tat ");
    }

    private static Ran inspectAs(String profile) throws IOException {
        Map<String, String> shell = new HashMap<>(proxy.shell());
        shell.putAll(Map.of(
                "HOME", home.toString(),
                "AWS_PROFILE", profile,
                "AWS_ACCESS_KEY_ID", "",
                "AWS_SECRET_ACCESS_KEY", "",
                "AWS_ENDPOINT_URL", "https://aws.test"));
        String launcher = RunningUp.builtLauncher().toString();
        return Ran.program(home, shell, launcher, "inspect", "--email", "noa@example.com", "--stack", "reached");
    }

    private static void answer(Exchange exchange) {
        if (exchange.path().equals("/token")) {
            exchange.json(200, Map.of("accessToken", "renewed", "expiresIn", 3600, "refreshToken", "r"));
        } else if (exchange.header("x-amz-sso_bearer_token").equals("renewed")) {
            long expiry = Instant.parse(FAR).toEpochMilli();
            Map<String, Object> role =
                    Map.of("accessKeyId", "sso", "secretAccessKey", "local", "sessionToken", "t", "expiration", expiry);
            exchange.json(200, Map.of("roleCredentials", role));
        } else if (new String(exchange.body(), UTF_8).contains("Action=AssumeRole")) {
            exchange.reply(200, """
                    <AssumeRoleResponse><AssumeRoleResult><Credentials><AccessKeyId>role</AccessKeyId>
                    <SecretAccessKey>local</SecretAccessKey><SessionToken>t</SessionToken><Expiration>%s</Expiration>
                    </Credentials></AssumeRoleResult></AssumeRoleResponse>""".formatted(FAR).getBytes(UTF_8));
        } else {
            signers.add(exchange.header("Authorization").replaceFirst(".*Credential=([^/]+)/.*", "$1"));
            Forward.to(SharedEmulator.endpoint() + exchange.path(), exchange);
        }
    }

    /** Where and how the AWS CLI keeps a sign-in. */
    private static void cache(String kind, String digest, String session, String json)
            throws IOException, GeneralSecurityException {
        String name = HexFormat.of().formatHex(MessageDigest.getInstance(digest).digest(session.getBytes(UTF_8)));
        Path folder = Files.createDirectories(home.resolve(".aws/" + kind + "/cache"));
        Files.writeString(folder.resolve(name + ".json"), Trees.quoted(json).formatted(FAR));
    }
}
