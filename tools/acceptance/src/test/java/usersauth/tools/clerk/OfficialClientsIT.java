package usersauth.tools.clerk;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Map;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import usersauth.tools.harness.Ran;
import usersauth.tools.harness.TestStack;
import usersauth.tools.support.Home;

/** Holds the stand-in to Clerk's and Svix's own clients, and us to Svix's signer. The checks are in the script. */
@Tag("external")
class OfficialClientsIT {

    @Test
    void clerksAndSvixsPackagesAgreeWithUs() {
        try (TestStack stack = new TestStack()) {
            Ran ran = Ran.program(
                    Home.current().root().resolve("tools/node"),
                    Map.of("STATE", stack.stack().info().state().toString()),
                    "node",
                    "--test",
                    "--test-reporter=tap",
                    "official-clients.test.mjs");

            assertThat(ran.expect(0).out()).contains("# fail 0").doesNotContain("# pass 0");
        }
    }
}
