package usersauth.tools.doctor;

import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import usersauth.account.TableFormat;
import usersauth.lambda.Wiring;
import usersauth.tools.check.TableCheck;
import usersauth.tools.migration.Survey;
import usersauth.tools.operator.DeployedStack;
import usersauth.tools.operator.Scans;
import usersauth.tools.stack.Template;
import usersauth.tools.support.Home;

/** What AWS holds: the functions' versions, and the table. */
final class StackChecks {
    /** Five sweeps. */
    private static final Duration GRACE = Duration.ofMinutes(5);

    private final Subject subject;
    private final Wiring wiring;
    private boolean damaged;

    StackChecks(Subject subject, Wiring wiring) {
        this.subject = subject;
        this.wiring = wiring;
    }

    Finding aliasesHaveTheParameters() {
        DeployedStack stack = subject.deployed();
        if (stack == null) {
            return Finding.skipped("a local stack has none");
        }
        Map<String, Map<String, String>> live = stack.liveVariables(wiring.aws());
        List<String> faults = new ArrayList<>();
        List<Template.FunctionSpec> functions = Template.of(Home.current()).functions();
        for (Template.FunctionSpec function : functions) {
            Map<String, String> has = live.get(function.name());
            if (has == null) {
                faults.add(function.name() + " is not deployed");
                continue;
            }
            function.settingsFrom(stack.parameters()).forEach((name, wanted) -> {
                String value = has.getOrDefault(name, "");
                if (!withoutPadding(value).equals(withoutPadding(wanted))) {
                    faults.add("%s has %s=%s, not %s".formatted(function.name(), name, value, wanted));
                }
            });
        }
        return faults.isEmpty()
                ? Finding.ok("all " + functions.size() + " have the stack's parameters")
                : Finding.failed(
                        String.join("; ", faults),
                        "run sam build and sam deploy with this template; if an alias was moved by hand, move it back");
    }

    /** By when a task was first due: one that keeps failing is always booked for later. */
    Finding nothingIsOverdue() {
        Instant limit = wiring.clock().instant().minus(GRACE);
        long overdue = Scans.tasks(wiring.outbox())
                .filter(task -> task.firstDueAt().isBefore(limit))
                .count();
        return overdue == 0
                ? Finding.ok("no task is overdue")
                : Finding.failed(
                        "tasks more than " + GRACE.toMinutes() + " minutes late: " + overdue,
                        "see why with ./users-auth outbox list, and follow OutboxAgeAlarm in docs/operators/runbook.md");
    }

    Finding noRuleIsBroken() {
        long broken = new TableCheck(wiring.table(), wiring.clock(), note -> {}).find(breach -> {});
        damaged = broken > 0;
        return damaged
                ? Finding.failed(
                        "the table is damaged; broken rules: " + broken,
                        "run ./users-auth check, and follow Damaged data in docs/operators/runbook.md")
                : Finding.ok("no rule is broken");
    }

    Finding noMigrationIsDue() {
        if (damaged) {
            return Finding.skipped("damage would pass for an earlier format");
        }
        Survey survey = new Survey(wiring.table());
        return survey.isDue()
                ? Finding.failed("a migration is due, for " + survey.userCount() + " users", "run ./users-auth migrate")
                : Finding.ok("all is in format " + TableFormat.CURRENT);
    }

    /** CloudFormation trims the members of a list, but reports the parameter as it was typed. */
    private static String withoutPadding(String value) {
        return value.strip().replaceAll("\\s*,\\s*", ",");
    }
}
