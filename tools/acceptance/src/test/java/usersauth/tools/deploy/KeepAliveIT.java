package usersauth.tools.deploy;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import usersauth.support.Json;
import usersauth.tools.harness.TestStack;
import usersauth.tools.harness.Trees;
import usersauth.tools.stack.Template;
import usersauth.tools.support.Home;

class KeepAliveIT {
    @RegisterExtension
    static final TestStack stack = new TestStack();

    @Test
    void everyFunctionHasADailyEventThatItAnswersWithoutAnyCall() {
        assertThat(Template.of(Home.current()).functions()).allSatisfy(function -> {
            Json event = function.properties().child("Events").child("KeepAlive");
            assertThat(event.text("Type")).as(function.name()).isEqualTo("Schedule");
            assertThat(event.child("Properties").text("Schedule")).isEqualTo("rate(1 day)");
            stack.wiretap.heal();

            String answer =
                    stack.invoke(function.name(), event.child("Properties").text("Input"));

            assertThat(SamLocalRun.succeeded(Trees.parse(answer))).as(answer).isTrue();
            assertThat(stack.wiretap.heard()).as(function.name()).isEqualTo(List.of());
        });
    }
}
