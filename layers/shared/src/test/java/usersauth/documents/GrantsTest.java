package usersauth.documents;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import usersauth.Samples;
import usersauth.legal.Consent;
import usersauth.profile.Ages;
import usersauth.tools.memory.Gym;
import usersauth.tools.memory.Person;
import usersauth.tools.memory.World;

class GrantsTest {
    private static final Consent.Origin NOWHERE = Consent.Origin.ERASED;

    private final World world = new World();
    private final Gym gym = world.gym("gym");
    private final String born = world.aged(17);
    private final String place = gym.walkIn("{'firstName':'Maya','phone':'0525550188','birthDate':'" + born + "'}");

    @BeforeEach
    void publish() {
        gym.publish("waiver", true, "Words");
        gym.publish("photos", false, "May we?");
    }

    @Test
    void R53_aGuardiansGrantsEndOnThe18thBirthday() {
        Person mother = world.signUp("Rina", "rina@example.com").patch("{'birthDate':'1985-03-04'}");
        String child = mother.joinFor("new", gym.link(place), born);
        mother.grant(child, gym, "photos", NOWHERE);

        assertThat(mother.grant(child, gym, "waiver", NOWHERE).expiresAt())
                .isEqualTo(Instant.parse("2030-06-03T00:00:00Z"));
        assertThat(standing(child)).isEqualTo("due [], granted [photos, waiver]");
        world.skip(Duration.ofDays(3));
        assertThat(standing(child)).isEqualTo("due [waiver], granted []");
        gym.onPaper(child, "waiver");
        assertThat(standing(child)).isEqualTo("due [], granted [waiver]");
    }

    @ParameterizedTest
    @CsvSource({"paper before sign-up, false", "paper, false", "online, true", "paper and then online, true"})
    void R53_ofATeenagerWithAnAccountOnlyTheirOwnWordLasts(String how, boolean lasts) {
        if (how.endsWith("sign-up")) {
            gym.onPaper(place, "waiver");
        }
        Person maya = world.signUp("Maya", "maya@example.com");
        maya.join(gym.link(place), born);
        if (how.startsWith("paper")) {
            gym.onPaper(maya.id(), "waiver");
        }
        if (how.endsWith("online")) {
            maya.grant(maya.id(), gym, "waiver", NOWHERE);
        }
        assertThat(standing(maya.id())).startsWith("due []");

        world.skip(Duration.ofDays(3));

        assertThat(standing(maya.id())).startsWith(lasts ? "due []" : "due [waiver]");
    }

    @Test
    void aBirthdayOnThe29thOfFebruaryFallsOnThe1stOfMarch() {
        assertThat(Ages.adultFrom(LocalDate.parse("2012-02-29"))).isEqualTo(Instant.parse("2030-03-01T00:00:00Z"));
    }

    @Test
    void the51stGrantOfADayIsRefusedAndNoWithdrawalIs() {
        Person maya = world.signUp("Maya", "maya@example.com");
        maya.join(gym.link(place), born);
        maya.grant(maya.id(), gym, "waiver", NOWHERE);
        for (int count = 1; count < 50; count++) {
            maya.grant(maya.id(), gym, "photos", NOWHERE);
            maya.withdraw(maya.id(), gym, "photos", NOWHERE);
        }

        assertThat(Samples.outcome(() -> maya.grant(maya.id(), gym, "photos", NOWHERE)))
                .isEqualTo("too_many_grants");
        assertThat(maya.withdraw(maya.id(), gym, "waiver", NOWHERE).grant()).isNull();
        world.skip(Duration.ofHours(14));
        assertThat(maya.grant(maya.id(), gym, "photos", NOWHERE).grant()).isNotNull();
    }

    private String standing(String userId) {
        return "due " + gym.card(userId).get("documentsDue") + ", granted "
                + gym.card(userId).get("consents");
    }
}
