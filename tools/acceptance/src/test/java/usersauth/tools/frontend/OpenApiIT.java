package usersauth.tools.frontend;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import usersauth.support.Codes;
import usersauth.support.Flaw;
import usersauth.support.Problem;
import usersauth.tools.harness.OpenApi;
import usersauth.tools.harness.Ran;
import usersauth.tools.harness.TestStack;
import usersauth.tools.harness.Trees;
import usersauth.tools.stack.Template;
import usersauth.tools.support.Home;

class OpenApiIT {

    @Test
    void itsRoutesAreTheTemplates() {
        Stream<String> documented = OpenApi.SPEC.get("paths").properties().stream()
                .flatMap(path -> path.getValue().properties().stream()
                        .filter(operation -> !operation.getKey().equals("parameters"))
                        .map(operation -> operation.getKey().toUpperCase(Locale.ROOT) + " " + path.getKey()));

        assertThat(documented)
                .containsExactlyInAnyOrderElementsOf(Template.of(Home.current()).routes().stream()
                        .map(Template.Route::key)
                        .toList());
    }

    @Test
    void itsCodesAreTheServices() {
        assertThat(OpenApi.SPEC.at("/components/schemas/Error/properties/code/enum"))
                .isEqualTo(Trees.of(Stream.of(Problem.values()).map(Codes::of).toList()));
        assertThat(OpenApi.SPEC.at("/components/schemas/FieldError/properties/code/enum"))
                .isEqualTo(Trees.of(Stream.of(Flaw.values()).map(Codes::of).toList()));
    }

    @Test
    void itsExamplesAreValidAndAWrongAnswerIsNot() {
        assertThat(OpenApi.SPEC.findParents("examples"))
                .isNotEmpty()
                .allSatisfy(schema -> OpenApi.assertValid(schema, schema.at("/examples/0")));

        JsonNode user = OpenApi.SPEC.at("/components/schemas/User");
        ObjectNode leaky = user.at("/examples/0").<ObjectNode>deepCopy().put("nationalId", "123456782");
        assertThatThrownBy(() -> OpenApi.assertValid(user, leaky)).hasMessageContaining("nationalId");
    }

    /** Deletion has a run of its own, since it ends the account that the others need. */
    @ParameterizedTest
    @ValueSource(strings = {"--exclude-operation-id=deleteMe", "--include-operation-id=deleteMe"})
    @Tag("external")
    void schemathesisFindsNothing(String operations) {
        try (TestStack stack = new TestStack()) {
            Ran.program(
                            stack.stack().info().state(),
                            Map.of(),
                            Home.current()
                                    .root()
                                    .resolve(".venv/checks/bin/schemathesis")
                                    .toString(),
                            "run",
                            Home.current().root().resolve("docs/openapi.yaml").toString(),
                            "--url=" + stack.stack().info().apiUrl(),
                            "--header=Authorization: Bearer "
                                    + stack.clerk.signUp().token(),
                            operations,
                            "--seed=1",
                            "--max-examples=30",
                            // A schema cannot state a check digit or a signature, and API Gateway answers 404 for a
                            // wrong method.
                            "--exclude-checks=positive_data_acceptance,unsupported_method")
                    .expect(0);
        }
    }
}
