package usersauth.tools.deploy;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import usersauth.support.Json;
import usersauth.support.Metric;
import usersauth.tools.stack.Template;
import usersauth.tools.support.Home;
import usersauth.tools.support.TextFiles;

class TemplateIT {
    private final Template template = Template.of(Home.current());

    @Test
    void everyAlarmHasARunbookEntryAndWatchesAMetricThatExists() {
        String runbook = TextFiles.read(Home.current().root().resolve("docs/runbook.md"));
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
    void theTableAndTheKeyOutliveTheStack() {
        for (String resource : List.of("Table", "NationalIdKey")) {
            assertThat(template.root().child("Resources").child(resource).texts())
                    .containsEntry("DeletionPolicy", "Retain")
                    .containsEntry("UpdateReplacePolicy", "Retain");
        }
    }

    @Test
    void parametersAreResolvedBeforeSamDecidesWhetherToPublishAVersion() {
        assertThat(template.root().get("Transform"))
                .isEqualTo(List.of("AWS::LanguageExtensions", "AWS::Serverless-2016-10-31"));
    }

    @Test
    void noPolicyNamesEveryResource() {
        assertThat(template.functions())
                .allSatisfy(function -> assertThat(Json.write(function.properties()
                                .children("Policies")
                                .get(0)
                                .values()))
                        .doesNotContain("*"));
    }
}
