package usersauth.tools.services;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.net.URLEncoder;
import java.net.http.HttpResponse;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import usersauth.account.Email;
import usersauth.membership.Membership;
import usersauth.tools.harness.Gym;
import usersauth.tools.harness.Person;
import usersauth.tools.harness.Services;
import usersauth.tools.harness.TestClerk;
import usersauth.tools.harness.TestStack;
import usersauth.tools.harness.Trees;
import usersauth.tools.support.Loopback;

/** A gym's id is a segment of its routes' paths. */
class GymIdsIT {
    @RegisterExtension
    static final TestStack stack = new TestStack();

    private final Services services = new Services(stack);

    @TempDir
    Path folder;

    /** Or the first command would mark the table as it opens it. */
    @BeforeEach
    void markTheTable() {
        stack.cli("org", "put", "--org", "first", "--name", "First").expect(0);
    }

    @ParameterizedTest
    @ValueSource(strings = {"tlv/north", "north?", "north#2", "50%", ".", ".."})
    void noWayMakesAGymThatCannotBeRouted(String id) throws IOException {
        List<String[]> commands = commandsThatMake(id);

        stack.table.assertUnchangedBy(() -> {
            assertThatThrownBy(() -> services.organizations("put", id, "'name':'North'"))
                    .cause()
                    .hasMessage("validation_failed: organizationId unroutable_id");
            commands.forEach(
                    command -> assertThat(stack.cli(command).expect(1).err()).contains("A new gym's id"));
        });
    }

    @Test
    void aGymThatHasSuchAnIdAlreadyKeepsWorking() throws IOException {
        String id = "old/gym";
        stack.wiring()
                .invitations()
                .invite(new Email(TestClerk.newEmail()), id, Membership.Role.MEMBER, Duration.ofDays(1));
        stack.stack().worker().settle();

        commandsThatMake(id).forEach(command -> stack.cli(command).expect(0));

        assertThat(services.organizations("put", id, "'name':'Old'").get("name").asText())
                .isEqualTo("Old");
    }

    @ParameterizedTest
    @ValueSource(strings = {"סטודיו תל אביב", "a+b", "v1.2", "...", "auth0|x:y@z&=;"})
    void anyOtherIdIsReachedThroughTheGateway(String id) {
        Person owner = stack.clerk.signUp();
        stack.cli("org", "put", "--org", id, "--owner", owner.email()).expect(0);

        assertThat(get(owner, URLEncoder.encode(id, UTF_8).replace("+", "%20")).body())
                .contains("\"organizationId\":\"" + id + "\"");
    }

    @Test
    void theLocalGatewayDecodesBeforeItRoutes() {
        Gym gym = new Gym(stack);

        assertThat(get(gym.owner, gym.id + "%2Fmembers").body()).contains("nextCursor");
        assertThat(get(gym.owner, gym.id + "%3Fx/members").body()).contains("owners");
        assertThat(get(gym.owner, "tlv%2Fnorth").body()).isEqualTo("{\"message\":\"Not Found\"}");
    }

    private List<String[]> commandsThatMake(String id) throws IOException {
        String list = Files.writeString(folder.resolve("list.csv"), "email\n" + TestClerk.newEmail())
                .toString();
        String user = "{'email':'" + TestClerk.newEmail() + "','memberships':[{'organization_id':'" + id + "'}]}";
        String fixture = Files.writeString(folder.resolve("seed.json"), Trees.quoted("{'users':[" + user + "]}"))
                .toString();
        return List.of(
                new String[] {"invite", "create", "--org", id, "--email", TestClerk.newEmail()},
                new String[] {"import", list, "--org", id, "--dry-run"},
                new String[] {"import", list, "--org", id},
                new String[] {"seed", fixture},
                new String[] {"org", "put", "--org", id, "--owner", TestClerk.newEmail()},
                new String[] {"org", "put", "--org", id, "--name", "North"});
    }

    private static HttpResponse<String> get(Person caller, String path) {
        return Loopback.send(
                "GET",
                stack.stack().info().apiUrl() + "/organizations/" + path,
                Map.of("Authorization", "Bearer " + caller.token()),
                new byte[0]);
    }
}
