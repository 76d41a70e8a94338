package usersauth.staff;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Map;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import usersauth.support.Digests;
import usersauth.support.Json;

class JoinRequestTest {
    @ParameterizedTest
    @ValueSource(
            strings = {
                "0f1e.",
                "0f1e)",
                "(0f1e),",
                "0f1e%E2%80%8F",
                "%e2%80%8e0f1e%2E",
                "0f1e\u200F.",
                "0f1e%",
                "#0f1e…",
                "0f1e%E2%80"
            })
    void R41_aTokenIsReadWithoutWhatAChatSticksToIt(String pasted) {
        assertThat(JoinRequest.parse(new Json(Map.of("token", pasted))).tokenDigest())
                .isEqualTo(Digests.sha256("0f1e"));
    }
}
