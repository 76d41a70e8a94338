package usersauth.tools.cli;

import usersauth.support.Flaw;
import usersauth.http.Language;
import picocli.CommandLine.Option;
import usersauth.tools.support.Stop;
import usersauth.support.Text;

final class OrganizationOption {
    @Option(names = "--org", paramLabel = "ID", required = true, description = "The organization.")
    String typed;

    String id() {
        try {
            return Text.id(typed);
        } catch (Flaw.Refused refused) {
            throw new Stop("--org: " + Language.EN.message(refused.flaw()));
        }
    }
}
