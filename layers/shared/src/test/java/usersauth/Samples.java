package usersauth;

import java.lang.reflect.InvocationHandler;
import java.lang.reflect.Proxy;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import usersauth.account.Account;
import usersauth.account.AccountStore;
import usersauth.account.Email;
import usersauth.account.Lifetime;
import usersauth.account.Login;
import usersauth.account.Stored;
import usersauth.account.User;
import usersauth.membership.GymRecord;
import usersauth.membership.Membership;
import usersauth.membership.Offer;
import usersauth.profile.Profile;
import usersauth.profile.ProfileField;
import usersauth.support.Codes;
import usersauth.support.Failure;
import usersauth.support.Json;

/** Users and memberships for the tables of cases, from the words that a table has room for. */
public final class Samples {
    public static final Instant NOW = Instant.parse("2026-06-01T00:00:00Z");
    public static final String GYM = "gym";

    private Samples() {}

    /** Loaded, and not initialized. */
    public static List<Class<?>> classesOfTheLayer() throws Exception {
        Path root = Path.of(
                User.class.getProtectionDomain().getCodeSource().getLocation().toURI());
        List<Class<?>> classes = new ArrayList<>();
        try (Stream<Path> files = Files.walk(root)) {
            for (Path file :
                    files.filter(path -> path.toString().endsWith(".class")).toList()) {
                classes.add(Class.forName(
                        root.relativize(file).toString().replace('/', '.').replace(".class", ""),
                        false,
                        User.class.getClassLoader()));
            }
        }
        return classes;
    }

    public static Email email(String name) {
        return new Email(name + "@example.com");
    }

    /** A stored user, created {@link #NOW}, whose address is named after the id. */
    public static User user(String id, boolean signedUp, Profile profile) {
        Login login = new Login(signedUp ? "user_" + id : null, email(id), null, 0);
        return new User(id, login, profile, Map.of(), new Lifetime(NOW, NOW, null, null), 1).migrated();
    }

    public static Membership membership(String role, String status) {
        return membership(role, status, "vouched", NOW);
    }

    /** Noa's, in {@link #GYM}, which knows her as given@example.com. */
    public static Membership membership(String role, String status, String offer, Instant createdAt) {
        return new Membership(
                "noa",
                "m",
                GYM,
                role(role),
                status(status),
                null,
                createdAt,
                null,
                1,
                new Offer(email("given"), Codes.parse(Offer.Kind.class, offer)));
    }

    /** From pairs such as {@code firstName=Noa phone=052}. */
    public static Profile profile(String pairs) {
        Profile profile = Profile.EMPTY;
        for (ProfileField field : ProfileField.values()) {
            for (String pair : pairs.split(" ", -1)) {
                if (pair.startsWith(field.apiName() + "=")) {
                    profile = profile.with(field, pair.substring(pair.indexOf('=') + 1));
                }
            }
        }
        return profile;
    }

    /** With a record that was imported {@link #NOW}, and that nobody has taken up. */
    public static Membership recorded(Membership membership, String pairs) {
        return membership.with(membership.file().with(new GymRecord(profile(pairs), GymRecord.Source.IMPORT, NOW)));
    }

    public static Account account(User user, Stored... items) {
        return new Account(user, List.of(items));
    }

    /** Finds these accounts, in gyms that are open, and can do nothing else. */
    public static AccountStore storeOf(Account... accounts) {
        return (AccountStore) Proxy.newProxyInstance(
                AccountStore.class.getClassLoader(),
                new Class<?>[] {AccountStore.class},
                (store, method, arguments) -> method.isDefault()
                        ? InvocationHandler.invokeDefault(store, method, arguments)
                        : method.getName().equals("isClosed")
                                ? false
                                : Stream.of(accounts)
                                        .filter(each -> each.user().id().equals(arguments[0]))
                                        .findFirst());
    }

    public static Membership.Role role(String code) {
        return Codes.parse(Membership.Role.class, code);
    }

    public static Membership.Status status(String code) {
        return Codes.parse(Membership.Status.class, code.equals("pending") ? "pending_invitation" : code);
    }

    /** JSON with single quotes. */
    public static Json json(String text) {
        return Json.parse(text.replace('\'', '"'));
    }

    /** The result as text; or what a caller would be told: the problem's code, or each bad field with its code. */
    public static String outcome(Supplier<?> rule) {
        try {
            Object result = rule.get();
            return result instanceof Enum<?> constant ? Codes.of(constant) : String.valueOf(result);
        } catch (Failure failure) {
            return failure.fields().isEmpty()
                    ? Codes.of(failure.problem())
                    : failure.fields().stream()
                            .map(error -> error.field() + " " + Codes.of(error.flaw()))
                            .collect(Collectors.joining(", "));
        }
    }
}
