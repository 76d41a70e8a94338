package usersauth.tools.deploy;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Map;
import java.util.function.ToIntFunction;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import usersauth.support.Json;
import usersauth.support.Metric;
import usersauth.tools.harness.Permission;
import usersauth.tools.harness.Released;
import usersauth.tools.stack.Template;
import usersauth.tools.support.Home;
import usersauth.tools.support.TextFiles;

class TemplateIT {
    private final Template template = Template.of(Home.current());

    @Test
    void everyAlarmHasARunbookEntryAndWatchesAMetricThatExists() {
        String runbook = TextFiles.read(Home.current().root().resolve("docs/operators/runbook.md"));
        List<String> ours = Stream.of(Metric.values()).map(Metric::metricName).toList();

        assertThat(template.resourcesOfType("AWS::CloudWatch::Alarm"))
                .isNotEmpty()
                .allSatisfy(alarm -> {
                    assertThat(runbook).contains("## " + alarm + "\n");
                    if (template.properties(alarm).text("Namespace") == null) {
                        assertThat(template.properties(alarm).text("MetricName"))
                                .isIn(ours);
                    }
                });
    }

    @Test
    void theTableTheKeyAndTheFunctionsLogOutliveTheStack() {
        for (String resource : List.of("Table", "NationalIdKey", "FunctionLogs")) {
            assertThat(template.root().child("Resources").child(resource).texts())
                    .containsEntry("DeletionPolicy", "Retain")
                    .containsEntry("UpdateReplacePolicy", "Retain");
        }
        assertThat(template.properties("Table").values())
                .containsEntry("DeletionProtectionEnabled", true)
                .doesNotContainKey("ResourcePolicy");
    }

    /** AWS's own transform fails on it, though the SAM CLI's port and cfn-lint let it pass. */
    @Test
    void noResourceHasTheDeletionPolicyThatLanguageExtensionsRejects() {
        assertThat(Json.write(template.root().values())).doesNotContain("RetainExceptOnCreate");
    }

    @ParameterizedTest
    @ValueSource(strings = {"template.yaml", "examples/neighbour/template.yaml"})
    void anApiIsDeployedWholeOrNotAtAll(String file) {
        Template read = Template.read(Home.current().root().resolve(file));

        assertThat(read.resourcesOfType("AWS::Serverless::HttpApi"))
                .isNotEmpty()
                .allSatisfy(api -> assertThat(read.properties(api).values()).containsEntry("FailOnWarnings", true));
    }

    /** A function that needs more must be named here, with the reason. */
    @Test
    void everyReleasedFunctionHasExactlyThePermissionsThatItHad() {
        Template released = Template.read(Released.FORMAT_3.sources().resolve("template.yaml"));

        assertThat(released.functions())
                .hasSize(13)
                .allSatisfy(function -> assertThat(Permission.of(template, template.function(function.name())))
                        .as(function.name())
                        .isNotEmpty()
                        .isEqualTo(Permission.of(released, function)));
    }

    @Test
    void parametersAreResolvedBeforeSamDecidesWhetherToPublishAVersion() {
        assertThat(template.root().get("Transform"))
                .isEqualTo(List.of("AWS::LanguageExtensions", "AWS::Serverless-2016-10-31"));
    }

    @Test
    void noPolicyHasAWildcardAndNoFunctionMayScan() {
        assertThat(template.functions())
                .flatMap(function -> Permission.of(template, function))
                .isNotEmpty()
                .allSatisfy(permission ->
                        assertThat(permission.action() + permission.resource()).doesNotContain("*", "dynamodb:Scan"));
    }

    @Test
    void noAlarmFiresForWantOfDataThatCannotExistYet() {
        assertThat(template.resourcesOfType("AWS::CloudWatch::Alarm"))
                .noneMatch(
                        alarm -> "breaching".equals(template.properties(alarm).text("TreatMissingData")));
        assertThat(template.properties("OutboxAgeAlarm").values())
                .as("sweeps that stop must still be reported")
                .containsEntry("TreatMissingData", "missing")
                .containsKey("InsufficientDataActions");
    }

    @Test
    void everyStageSwitchesTheBypassOffByName() {
        String config = TextFiles.read(Home.current().built().resolve("samconfig.toml"));

        assertThat(config.lines().filter(line -> line.startsWith("parameter_overrides")))
                .hasSize(3)
                .allMatch(line -> line.contains("\"TestAuthBypass=false\""));
    }

    /** By the statement that CloudFormation writes for a permission, with the longest names that AWS allows. */
    @Test
    void noFunctionsResourcePolicyComesNearLambdasLimit() {
        String account = ":ap-southeast-7:000000000000:";
        ToIntFunction<String> statement = source -> Json.write(Json.object(
                                "Sid",
                                "s".repeat(100),
                                "Effect",
                                "Allow",
                                "Principal",
                                Map.of("Service", "apigateway.amazonaws.com"),
                                "Action",
                                "lambda:InvokeFunction",
                                "Resource",
                                "arn:aws:lambda" + account + "function:" + "f".repeat(64) + ":live",
                                "Condition",
                                Map.of(
                                        "ArnLike",
                                        Map.of(
                                                "AWS:SourceArn",
                                                "arn:aws:execute-api" + account + "0123456789/*/" + source))))
                        .length()
                + 1;

        assertThat(template.functions())
                .allSatisfy(function -> assertThat(function.properties().child("Events").values().values().stream()
                                .map(event -> Json.of(event).child("Properties"))
                                .map(event -> event.text("Method", "")
                                        + event.text("Path", "/" + "r".repeat(64))
                                                .replaceAll("\\{\\w+}", "*"))
                                .mapToInt(statement)
                                .sum())
                        .as(function.name() + ", in bytes")
                        .isLessThan(20 * 1024 - 1024));
    }
}
