package usersauth.tools.cli;

import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import usersauth.lambda.Wiring;
import usersauth.tools.doctor.Doctor;
import usersauth.tools.doctor.Subject;
import usersauth.tools.operator.DeployedStack;

@Command(name = "doctor", description = "Check that a stack does what its settings say. Changes nothing.")
final class DoctorCommand implements Callable<Integer> {
    @Mixin
    Target target;

    @Option(
            names = "--token",
            paramLabel = "T",
            description = "A fresh session token of your own, for the checks of Vary and of its claims.")
    @Nullable
    String token;

    @Override
    public Integer call() {
        Subject subject = target.deployed == null
                ? Subject.of(target.local.running())
                : Subject.of(new DeployedStack(target.deployed));
        try (Wiring wiring = StateOption.wiring(subject.settings())) {
            return Doctor.examine(subject, wiring, token, System.out::println) ? 0 : 1;
        }
    }
}
