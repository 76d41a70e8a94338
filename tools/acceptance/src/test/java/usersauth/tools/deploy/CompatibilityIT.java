package usersauth.tools.deploy;

import static org.assertj.core.api.Assertions.assertThat;

import japicmp.cmp.JApiCmpArchive;
import japicmp.cmp.JarArchiveComparator;
import japicmp.cmp.JarArchiveComparatorOptions;
import japicmp.config.Options;
import japicmp.model.JApiClass;
import japicmp.model.JApiCompatibilityChangeType;
import japicmp.model.JApiSemanticVersionLevel;
import japicmp.output.OutputFilter;
import japicmp.output.stdout.StdoutOutputGenerator;
import java.io.IOException;
import java.nio.file.FileSystem;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import javassist.ClassPool;
import javassist.CtClass;
import javassist.CtNewMethod;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import usersauth.tools.harness.Released;
import usersauth.tools.stack.Template;
import usersauth.tools.support.Home;

/** What was released may be added to, and nothing of it may go. {@link ReleasedBehaviourIT} and {@link ReleasedAnswersIT} have the rest. */
@Tag("long")
class CompatibilityIT {
    @ParameterizedTest
    @EnumSource(Released.class)
    void codeWrittenAgainstAReleasedLayerStillCompilesAndLinks(Released release) throws IOException {
        assertThat(breaksIn(release, layerOf(Home.current()).resolve("shared.jar")))
                .isEmpty();
    }

    @Test
    void aRemovedMethodIsABreak(@TempDir Path folder) throws Exception {
        Path jar = Files.copy(layerOf(Home.current()).resolve("shared.jar"), folder.resolve("shared.jar"));
        try (FileSystem files = FileSystems.newFileSystem(jar)) {
            CtClass settings = new ClassPool(true).get("usersauth.lambda.Settings");
            settings.removeMethod(settings.getDeclaredMethod("stage"));
            Files.write(files.getPath("usersauth/lambda/Settings.class"), settings.toBytecode());
        }

        assertThat(breaksIn(Released.FORMAT_2, jar)).contains("REMOVED METHOD", "stage()");
    }

    @Test
    void soIsAMethodThatAnInterfacesImplementersLack(@TempDir Path folder) throws Exception {
        Path jar = Files.copy(layerOf(Home.current()).resolve("shared.jar"), folder.resolve("shared.jar"));
        try (FileSystem files = FileSystems.newFileSystem(jar)) {
            CtClass store = new ClassPool(true).get("usersauth.account.AccountStore");
            store.addMethod(
                    CtNewMethod.abstractMethod(CtClass.voidType, "later", new CtClass[0], new CtClass[0], store));
            Files.write(files.getPath("usersauth/account/AccountStore.class"), store.toBytecode());
        }

        assertThat(breaksIn(Released.FORMAT_4, jar)).contains("later()");
    }

    @ParameterizedTest
    @EnumSource(Released.class)
    void everyReleasedRouteFieldFlagSettingAndParameterIsStillThere(Released release) throws Exception {
        List<String> released = Surface.of(release.home());

        assertThat(released)
                .contains(
                        "route GET /users/me",
                        "parameter Stage may be dev",
                        "output ApiUrl",
                        "setting TEST_AUTH_BYPASS of GetMeFunction",
                        "setting STAGE from the shell",
                        "command users-auth outbox list --all",
                        "field GET /users/me 200.memberships.role");
        if (release != Released.FORMAT_1) {
            assertThat(released)
                    .contains(
                            "route PATCH /organizations/{organizationId}/members/{userId}",
                            "field GET /organizations/{organizationId}/members 200.members.role",
                            "event MEMBERSHIP_CANCELLED.reason may be staff",
                            "output AuthorizerFunctionArn",
                            "output LookupFunctionArn",
                            "setting INVITATIONS_PER_GYM_PER_DAY of MembersFunction",
                            "command users-auth migrate --dry-run");
        }
        released.removeAll(Surface.of(Home.current()));
        assertThat(released).as("released, and gone").isEmpty();
    }

    /** japicmp's report; empty if nothing is incompatible, in binary or in source. */
    private static String breaksIn(Released release, Path jar) throws IOException {
        JarArchiveComparatorOptions comparing = new JarArchiveComparatorOptions();
        comparing.setClassPathMode(JarArchiveComparatorOptions.ClassPathMode.TWO_SEPARATE_CLASSPATHS);
        // Format 4 gave two interfaces abstract methods, which broke the stores of format 3. They have defaults now.
        comparing.addOverrideCompatibilityChange(new JarArchiveComparatorOptions.OverrideCompatibilityChange(
                JApiCompatibilityChangeType.METHOD_ABSTRACT_NOW_DEFAULT, true, true, JApiSemanticVersionLevel.PATCH));
        comparing.setOldClassPath(librariesOf(release.home()));
        comparing.setNewClassPath(librariesOf(Home.current()));
        Path released = layerOf(release.home()).resolve("shared.jar");
        List<JApiClass> classes = new JarArchiveComparator(comparing)
                .compare(new JApiCmpArchive(released.toFile(), "released"), new JApiCmpArchive(jar.toFile(), "now"));
        Options reporting = Options.newDefault();
        reporting.setOutputOnlyModifications(true);
        // The comparison also has constructors that only their own package could call.
        new OutputFilter(reporting).filter(classes);
        classes.removeIf(type -> type.isBinaryCompatible() && type.isSourceCompatible());
        return classes.isEmpty() ? "" : new StdoutOutputGenerator(reporting, classes).generate();
    }

    private static List<String> librariesOf(Home home) throws IOException {
        try (Stream<Path> jars = Files.list(layerOf(home))) {
            return jars.filter(jar -> !jar.endsWith("shared.jar"))
                    .map(Path::toString)
                    .toList();
        }
    }

    private static Path layerOf(Home home) {
        return home.built().resolve(Template.of(home).layerUri()).resolve("java/lib");
    }
}
