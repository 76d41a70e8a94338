package usersauth.tools.cli;

import picocli.CommandLine.Option;
import usersauth.http.Language;
import usersauth.support.Flaw;
import usersauth.support.Text;
import usersauth.tools.support.Stop;

final class OrganizationOption {
    @Option(names = "--org", paramLabel = "ID", required = true, description = "The organization.")
    String typed;

    String id() {
        return id(typed);
    }

    static String id(String typed) {
        try {
            return Text.id(Text.clean(typed));
        } catch (Flaw.Refused refused) {
            throw new Stop("--org: " + Language.EN.message(refused.flaw()));
        }
    }
}
