package usersauth.tools.cli;

import java.util.Map;
import java.util.Set;
import java.util.concurrent.Callable;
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
            TableCheck.Result result = repair ? check.repair() : new TableCheck.Result(Set.of(), check.find());
            result.repaired().forEach(breach -> print(breach, true));
            result.left().forEach(breach -> print(breach, false));
            if (repair) {
                System.err.println("Repaired: " + result.repaired().size() + ".");
            }
            System.err.println(
                    result.left().isEmpty()
                            ? "No rule is broken."
                            : "Broken rules: " + result.left().size() + ". Follow Damaged data in docs/runbook.md.");
            return result.left().isEmpty() ? 0 : 1;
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
