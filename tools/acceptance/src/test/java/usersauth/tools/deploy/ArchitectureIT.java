package usersauth.tools.deploy;

import static com.tngtech.archunit.base.DescribedPredicate.describe;
import static com.tngtech.archunit.core.domain.JavaClass.Predicates.resideInAnyPackage;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.classes;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.Dependency;
import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.Location;
import com.tngtech.archunit.library.dependencies.SliceRule;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import usersauth.tools.stack.Template;
import usersauth.tools.support.Home;

/** A request goes one way: handler, http, a rule, a store. */
class ArchitectureIT {
    private static final JavaClasses DEPLOYED = new ClassFileImporter().importLocations(deployedJars());
    private static final String[] RULES = packages(
            "account profile membership legal device subscription outbox support audit staff documents lookup closing family internal internal.gyms internal.transfer");
    /** The imports that go against the order of the packages. A released class cannot move, and nothing may be added. */
    private static final Map<String, String> BACK_EDGES = Map.ofEntries(
            Map.entry("account.Abandonment", "membership"),
            Map.entry("account.Account", "membership profile"),
            Map.entry("account.AccountStore", "membership profile"),
            Map.entry("account.Change", "membership"),
            Map.entry("account.ClearedName", "profile"),
            Map.entry("account.ClerkUser", "profile"),
            Map.entry("account.Deletion", "membership"),
            Map.entry("account.Departure", "membership profile"),
            Map.entry("account.Directory", "profile"),
            Map.entry("account.Erasure", "device membership"),
            Map.entry("account.ItemErasure", "device membership profile"),
            Map.entry("account.Merge", "internal.transfer profile"),
            Map.entry("account.ProfileRules", "profile"),
            Map.entry("account.SyncRun", "membership profile"),
            Map.entry("account.User", "profile"),
            Map.entry("priming.Priming", "lambda"));

    private static final String[] ADAPTERS = packages("dynamo kms clerk events secrets aws net");

    @Test
    void rulesKnowNothingOfAwsHttpOrClerksFormats() {
        classes()
                .that()
                .resideInAnyPackage(RULES)
                .should()
                .onlyDependOnClassesThat()
                .resideInAnyPackage(Stream.concat(
                                Stream.of(RULES),
                                Stream.of("java..", "org.jspecify..", "com.google.i18n..", "com.fasterxml..", ""))
                        .toArray(String[]::new))
                .check(DEPLOYED);
    }

    @Test
    void adaptersKnowNothingOfRequests() {
        noClasses()
                .that()
                .resideInAnyPackage(ADAPTERS)
                .should()
                .dependOnClassesThat()
                .resideInAnyPackage(packages("http lambda functions"))
                .check(DEPLOYED);
    }

    @Test
    void handlersAndHttpReachAwsOnlyThroughRules() {
        noClasses()
                .that()
                .resideInAnyPackage(packages("functions http"))
                .should()
                .dependOnClassesThat()
                .resideInAnyPackage("usersauth.dynamo", "usersauth.kms", "usersauth.aws", "usersauth.net", "software..")
                .check(DEPLOYED);
    }

    @Test
    void onlyTheWiringReadsTheEnvironment() {
        noClasses()
                .that()
                .doNotHaveSimpleName("Wiring")
                .and()
                .areNotAnnotatedWith(Deprecated.class)
                .should()
                .callMethod(System.class, "getenv")
                .orShould()
                .callMethod(System.class, "getenv", String.class)
                .check(DEPLOYED);
    }

    @Test
    void theOnlyCyclesAreThoseThatAreNamed() {
        SliceRule rule = slices().matching("usersauth.(**)").should().beFreeOfCycles();
        for (Map.Entry<String, String> edges : BACK_EDGES.entrySet()) {
            rule = rule.ignoreDependency(
                    describe(edges.getKey(), type -> outermost(type).equals(edges.getKey())),
                    resideInAnyPackage(packages(edges.getValue())));
        }
        rule.check(DEPLOYED);
    }

    @Test
    void everyNamedEdgeStillExists() {
        assertThat(DEPLOYED.stream()
                        .flatMap(type -> type.getDirectDependenciesFromSelf().stream())
                        .filter(ArchitectureIT::isBackEdge)
                        .map(edge -> outermost(edge.getOriginClass()) + " "
                                + edge.getTargetClass().getBaseComponentType().getPackageName())
                        .distinct())
                .hasSize(BACK_EDGES.values().stream()
                        .mapToInt(targets -> packages(targets).length)
                        .sum());
    }

    private static boolean isBackEdge(Dependency edge) {
        return List.of(packages(BACK_EDGES.getOrDefault(outermost(edge.getOriginClass()), "")))
                .contains(edge.getTargetClass().getBaseComponentType().getPackageName());
    }

    private static String outermost(JavaClass type) {
        return type.getName().replaceAll("^usersauth\\.|\\$.*", "");
    }

    @ParameterizedTest
    @CsvSource({"layers/shared, usersauth", "tools, usersauth.tools"})
    void eachPackageImportsOnlyWhatItsPackageInfoNames(String module, String root) throws IOException {
        Pattern sibling = Pattern.compile("(?m)^import (?:static )?" + root + "\\.([a-z]+)\\.");
        String sources = "/src/main/java/" + root.replace('.', '/') + "/";
        // By package, not by folder: two modules hold parts of usersauth.tools.stack.
        Map<Path, Set<String>> imported = new TreeMap<>();
        Map<Path, String> infos = new TreeMap<>();
        try (Stream<Path> files = Files.find(
                Home.current().root().resolve(module),
                12,
                (path, kind) -> kind.isRegularFile() && path.toString().contains(sources))) {
            for (Path file : files.toList()) {
                Path name = Path.of(file.toString().split(sources, 2)[1]);
                Set<String> names = imported.computeIfAbsent(name.getParent(), folder -> new TreeSet<>());
                sibling.matcher(Files.readString(file)).results().forEach(found -> names.add(found.group(1)));
                names.remove(name.getName(0).toString());
                if (name.endsWith("package-info.java")) {
                    infos.put(name.getParent(), Files.readString(file));
                }
            }
        }
        assertThat(imported).hasSizeGreaterThan(10).containsOnlyKeys(infos.keySet());
        for (var each : imported.entrySet()) {
            String info = infos.get(each.getKey());
            String allowed = info.substring(info.indexOf("May import"), info.indexOf("*/"));
            if (!allowed.contains("any package")) {
                assertThat(each.getValue()).as(each.getKey().toString()).isSubsetOf(allowed.split("\\W+", -1));
            }
        }
    }

    private static List<Location> deployedJars() {
        Template template = Template.of(Home.current());
        return Stream.concat(
                        Stream.of(template.layerUri() + "/java/lib/shared.jar"),
                        template.functions().stream().map(spec -> spec.codeUri() + "/lib/" + spec.shortName() + ".jar"))
                .map(Home.current().built()::resolve)
                .peek(jar -> assertThat(jar).exists())
                .map(jar -> Location.of(jar.toUri()))
                .toList();
    }

    private static String[] packages(String names) {
        return Stream.of(names.split(" ", -1)).map(name -> "usersauth." + name).toArray(String[]::new);
    }
}
