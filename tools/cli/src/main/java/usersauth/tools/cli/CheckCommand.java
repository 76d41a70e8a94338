package usersauth.tools.cli;

import java.util.Map;
import java.util.concurrent.Callable;
import java.util.function.Consumer;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import usersauth.lambda.Wiring;
import usersauth.support.Json;
import usersauth.tools.check.Breach;
import usersauth.tools.check.TableCheck;

@Command(name = "check", description = "Read the whole table, and print each rule that its items break.")
final class CheckCommand implements Callable<Integer> {
    @Mixin
    Target target;

    @Option(
            names = "--repair",
            description = "Rebuild the claims, lists, counts and rosters. If you will restore, do that first.")
    boolean repair;

    @Override
    public Integer call() {
        try (Wiring wiring = target.wiring()) {
            TableCheck check = new TableCheck(wiring.table(), wiring.clock(), System.err::println);
            Consumer<Breach> printLeft = breach -> print(breach, false);
            long left = repair ? check.repair(breach -> print(breach, true), printLeft) : check.find(printLeft);
            System.err.println(
                    left == 0
                            ? "No rule is broken."
                            : "Broken, or changing too fast to be judged: " + left
                                    + ". Follow Damaged data in docs/operators/runbook.md.");
            return left == 0 ? 0 : 1;
        }
    }

    private void print(Breach breach, boolean repaired) {
        Map<String, Object> line = breach.line();
        if (repair) {
            line.put("repaired", repaired);
        }
        System.out.println(Json.write(line));
    }
}
