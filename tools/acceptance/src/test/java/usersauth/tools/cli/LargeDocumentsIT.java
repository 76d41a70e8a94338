package usersauth.tools.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import usersauth.dynamo.Table;
import usersauth.tools.harness.Damage;
import usersauth.tools.harness.Documents;
import usersauth.tools.harness.Gym;
import usersauth.tools.harness.Person;
import usersauth.tools.harness.Ran;
import usersauth.tools.harness.TestStack;
import usersauth.tools.harness.Trees;
import usersauth.tools.migration.Survey;

/** The runbook's drill on the local stack, with more texts than one answer or one transaction can hold. */
class LargeDocumentsIT {
    @RegisterExtension
    static final TestStack stack = new TestStack();

    @Test
    void r58_checkTheStartUpSurveyAndGoingBackAllWork() {
        Gym gym = new Gym(stack);
        Person leaving = gym.add("member", "active");
        Documents documents = new Documents(gym);
        IntStream.range(0, 70)
                .forEach(version -> documents.publish("waiver", true, null, version + "x".repeat(127_000)));
        stack.stack().worker().settle();
        Table table = stack.wiring().table();
        String copy = table.name() + "-copy";

        assertThat(table.client()
                        .scan(scan -> scan.tableName(table.name()))
                        .items()
                        .toString()
                        .length())
                .isLessThan(1_300_000);
        stack.cli("check").expect(0);
        assertThat(new Survey(table).isDue()).isFalse();

        List<JsonNode> before = stack.table.items();
        table.client()
                .restoreTableToPointInTime(restore -> restore.sourceTableName(table.name())
                        .targetTableName(copy)
                        .useLatestRestorableTime(true));
        leaving.delete().expect(200);
        gym.add("coach", "active");
        new Damage(stack).deleteAll("document_text");
        stack.cli("restore", "--from", copy, "--replace").expect(1);

        Ran replaced =
                stack.cli("restore", "--from", copy, "--replace", "--yes").expect(0);

        assertThat(Trees.column(replaced.lines(), "userId")).containsExactly(leaving.id());
        assertThat(stack.table.items().equals(before)).isTrue();
    }
}
