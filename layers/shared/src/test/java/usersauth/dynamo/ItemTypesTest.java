package usersauth.dynamo;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import usersauth.Samples;
import usersauth.account.Belonging;
import usersauth.account.Holding;
import usersauth.account.LedgerLine;
import usersauth.account.Stored;
import usersauth.account.User;
import usersauth.internal.ItemType;
import usersauth.internal.OfGym;
import usersauth.profile.Profile;
import usersauth.support.Codes;

class ItemTypesTest {
    @Test
    void theManualHasEveryTypeWithItsFates() throws IOException {
        List<String> lines = Files.readAllLines(Path.of("../../docs/maintainers/data-model.md"));
        assertThat(lines)
                .containsSequence(Stream.of(ItemType.values())
                        .filter(ItemTypesTest::isTouched)
                        .map(type -> row(
                                Stream.concat(fatesOf(type), Stream.of(type.check, type.restore)),
                                "`" + type.code + "`"))
                        .toList());
        Stream.of(ItemType.values())
                .filter(type -> !isTouched(type))
                .collect(Collectors.groupingBy(
                        type -> List.<Enum<?>>of(type.check, type.restore),
                        Collectors.mapping(type -> "`" + type.code + "`", Collectors.joining(", "))))
                .forEach((fates, types) -> assertThat(lines).contains(row(fates.stream(), types)));
    }

    @ParameterizedTest
    @EnumSource(ItemType.class)
    void eachRecordCanDoWhatItsFatesAsk(ItemType type) throws Exception {
        Class<?> model = modelOf(type);
        assertThat(model == null).as("it has no codec either").isEqualTo(Codec.of(type) == null);
        if (type.merge == ItemType.Merge.FOLLOWS) {
            assertThat(model).isAssignableTo(Belonging.class);
        }
        if (type != ItemType.USER
                && (type.merge == ItemType.Merge.ENDS
                        || type.deletion == ItemType.Deletion.ENDS
                        || type.closing == ItemType.Closing.ENDS)) {
            assertThat(model).isAssignableTo(Holding.class);
        }
        if (type.move == ItemType.Move.GOES || type.closing != ItemType.Closing.STAYS) {
            assertThat(model).isAssignableTo(OfGym.class);
        }
        if (type.erasure == ItemType.Erasure.LOSES_ORIGIN) {
            assertThat(model).isAssignableTo(LedgerLine.class);
        }
    }

    @Test
    void readingAUserLoadsNoOtherSubjectsCodec() throws Exception {
        List<String> loaded = new ArrayList<>();
        URL[] layer = {User.class.getProtectionDomain().getCodeSource().getLocation()};
        try (URLClassLoader fresh = new URLClassLoader(layer, User.class.getClassLoader()) {
            @Override
            protected Class<?> loadClass(String name, boolean resolve) throws ClassNotFoundException {
                Class<?> known = findLoadedClass(name);
                if (known != null || !name.startsWith("usersauth.")) {
                    return known != null ? known : super.loadClass(name, resolve);
                }
                loaded.add(name.substring(name.lastIndexOf('.') + 1));
                return findClass(name);
            }
        }) {
            Class<?> item = fresh.loadClass(Item.class.getName());
            for (Stored stored :
                    List.of(Samples.user("noa", true, Profile.EMPTY), Samples.membership("member", "active"))) {
                fresh.loadClass(ItemReader.class.getName())
                        .getMethod("read", item)
                        .invoke(
                                null,
                                item.getConstructor(Map.class)
                                        .newInstance(ItemWriter.write(stored).attributes()));
            }
        }
        assertThat(loaded)
                .contains("UserItems", "MembershipItems")
                .doesNotContain(
                        "GymItems",
                        "DeskItems",
                        "ImportItems",
                        "InvitationItems",
                        "BelongingItems",
                        "DynamoJoinLinks",
                        "Subscription",
                        "ImportEntry");
    }

    private static boolean isTouched(ItemType type) {
        return fatesOf(type).anyMatch(fate -> !List.of("STAYS", "NO").contains(fate.name()));
    }

    private static Stream<Enum<?>> fatesOf(ItemType type) {
        return Stream.of(type.merge, type.move, type.deletion, type.erasure, type.closing, type.export);
    }

    private static String row(Stream<Enum<?>> fates, String types) {
        return fates.map(fate -> Codes.of(fate).replace('_', ' '))
                .collect(Collectors.joining(" | ", "| " + types + " | ", " |"));
    }

    private static Class<?> modelOf(ItemType type) throws Exception {
        java.lang.reflect.Field name = ItemType.class.getDeclaredField("model");
        name.setAccessible(true);
        List<Class<?>> found = new ArrayList<>();
        for (Class<?> candidate : Samples.classesOfTheLayer()) {
            if (Stored.class.isAssignableFrom(candidate)
                    && candidate.getSimpleName().equals(name.get(type))) {
                found.add(candidate);
            }
        }
        assertThat(found).hasSize(name.get(type) == null ? 0 : 1);
        return found.isEmpty() ? null : found.get(0);
    }
}
