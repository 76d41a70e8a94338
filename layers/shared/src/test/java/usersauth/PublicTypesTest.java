package usersauth;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;

/** A public type is a promise for good. public-types.txt has those that were released, and is never added to. */
class PublicTypesTest {
    @Test
    void aNewPublicTypeIsUnderInternal() throws Exception {
        assertThat(Samples.classesOfTheLayer())
                .filteredOn(type -> java.lang.reflect.Modifier.isPublic(type.getModifiers())
                        && !type.getName().startsWith("usersauth.internal."))
                .map(type -> type.getName().substring("usersauth.".length()))
                .containsExactlyInAnyOrderElementsOf(
                        Files.readAllLines(Path.of("src/test/resources/public-types.txt")));
    }
}
