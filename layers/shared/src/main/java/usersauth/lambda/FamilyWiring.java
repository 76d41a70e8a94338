package usersauth.lambda;

import java.util.function.BiFunction;
import usersauth.account.Account;
import usersauth.dynamo.FamilyItems;
import usersauth.family.Children;
import usersauth.family.FamilyLinks;
import usersauth.family.Guardians;
import usersauth.profile.NationalId;
import usersauth.support.Json;

/** Builds what serves children and their guardians. */
public final class FamilyWiring {
    private final Wiring wiring;

    FamilyWiring(Wiring wiring) {
        this.wiring = wiring;
    }

    public Children children() {
        return new Children(wiring.store(), wiring.clock());
    }

    /** For the one function that may encrypt. */
    public BiFunction<Account, Json, Children.Added> adding() {
        NationalId.Sealer sealer = wiring.vault();
        return (guardian, body) -> children().add(guardian, body, sealer);
    }

    public Guardians guardians() {
        return new Guardians(wiring.store(), wiring.clock());
    }

    public FamilyLinks links() {
        return new FamilyLinks(wiring.store(), new FamilyItems(wiring.table()), wiring.clock());
    }

    public String joinPage(String locale) {
        return wiring.settings().joinUrl().replace("{locale}", locale);
    }
}
