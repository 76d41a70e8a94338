package usersauth.tools.deploy;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import usersauth.tools.harness.Released;
import usersauth.tools.stack.Template;
import usersauth.tools.support.Home;

/** An alias serves a version, so a setting that changes without a new version does not change at all. */
@Tag("external")
class VersionsIT {
    @Test
    void aChangeOfAnyParameterPublishesExactlyTheFunctionsThatReadIt() {
        Template template = Template.of(Home.current());
        JsonNode report = reportOn(Home.current().built());

        assertThat(template.parameterDefaults().keySet())
                .allSatisfy(parameter -> assertThat(report.get(parameter).get("published"))
                        .as(parameter)
                        .isEqualTo(report.get(parameter).get("reconfigured")));
        assertThat(report.at("/TestAuthBypass/published")).hasSameSizeAs(template.functions());
    }

    @Test
    void theSameCheckCatchesTheReleasesTemplate() {
        JsonNode bypass = reportOn(Released.FORMAT_1.sources()).get("TestAuthBypass");

        assertThat(bypass.get("reconfigured")).hasSize(9);
        assertThat(bypass.get("published")).isEmpty();
    }

    private static JsonNode reportOn(Path project) {
        return Sam.script(project, Map.of(), "versions.py", "template.yaml").json();
    }
}
