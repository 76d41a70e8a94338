package usersauth.tools.harness;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import usersauth.support.Json;
import usersauth.tools.stack.Template;

/**
 * One action on one resource that a template allows a function, in a policy of its own or a managed one. Resource and
 * condition are JSON.
 *
 * @param usedByLambda whether Lambda itself uses it, on the function's behalf
 */
public record Permission(String action, String resource, String condition, boolean usedByLambda) {
    /** Fails on a grant in any form that it cannot read, rather than overlook it. */
    public static Set<Permission> of(Template template, Template.FunctionSpec function) {
        assertThat(function.properties().values()).doesNotContainKeys("Role", "Connectors");
        return each(function.properties().get("Policies"))
                .flatMap(policy -> documentOf(template, Json.of(policy)).children("Statement").stream())
                .flatMap(Permission::in)
                .collect(Collectors.toSet());
    }

    /** The actions that the function's own code may call. */
    public static Set<String> actionsOfCode(Template template, Template.FunctionSpec function) {
        return of(template, function).stream()
                .filter(permission -> !permission.usedByLambda())
                .map(Permission::action)
                .collect(Collectors.toSet());
    }

    private static Json documentOf(Template template, Json policy) {
        String managed = policy.text("Ref");
        Json document = managed == null ? policy : template.properties(managed).child("PolicyDocument");
        assertThat(document.children("Statement"))
                .as("the statements of %s", policy)
                .isNotEmpty();
        return document;
    }

    private static Stream<Permission> in(Json statement) {
        assertThat(statement.values()).containsEntry("Effect", "Allow").containsKeys("Action", "Resource");
        return each(statement.get("Action"))
                .flatMap(action -> each(statement.get("Resource"))
                        .map(resource -> new Permission(
                                action.toString(),
                                Trees.MAPPER.valueToTree(resource).toString(),
                                Json.write(statement.child("Condition").values()),
                                statement.text("Sid", "").startsWith("UsedByLambda"))));
    }

    private static Stream<?> each(Object oneOrList) {
        return oneOrList instanceof List<?> list ? list.stream() : Stream.ofNullable(oneOrList);
    }
}
