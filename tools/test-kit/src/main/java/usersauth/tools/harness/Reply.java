package usersauth.tools.harness;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.net.http.HttpResponse;
import org.jspecify.annotations.Nullable;

public record Reply(HttpResponse<String> raw) {

    public int status() {
        return raw.statusCode();
    }

    public @Nullable String header(String name) {
        return raw.headers().firstValue(name).orElse(null);
    }

    public JsonNode json() {
        return Trees.parse(raw.body());
    }

    public String text(String field) {
        return json().path(field).textValue();
    }

    public Reply expect(int status) {
        assertThat(status()).as(raw.body()).isEqualTo(status);
        return this;
    }

    /** An error in the contract's shape. */
    public Reply expect(int status, String code) {
        expect(status);
        assertThat(json().fieldNames())
                .toIterable()
                .containsExactly("statusCode", "code", "message", "fields", "requestId");
        assertThat(json().get("statusCode").intValue()).isEqualTo(status);
        assertThat(text("code")).isEqualTo(code);
        assertThat(header("Cache-Control")).isEqualTo("no-store");
        assertThat(header("WWW-Authenticate")).isEqualTo(status == 401 ? "Bearer" : null);
        assertThat(header("Retry-After") != null).isEqualTo(status == 503 || status == 429);
        return this;
    }
}
