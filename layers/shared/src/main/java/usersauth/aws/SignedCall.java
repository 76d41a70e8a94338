package usersauth.aws;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.net.URI;
import java.util.Map;
import java.util.zip.CRC32;
import org.jspecify.annotations.Nullable;
import software.amazon.awssdk.auth.credentials.AwsCredentialsProvider;
import software.amazon.awssdk.core.exception.SdkException;
import software.amazon.awssdk.http.ContentStreamProvider;
import software.amazon.awssdk.http.SdkHttpMethod;
import software.amazon.awssdk.http.SdkHttpRequest;
import software.amazon.awssdk.http.auth.aws.signer.AwsV4HttpSigner;
import usersauth.net.Transport;
import usersauth.support.Backoff;
import usersauth.support.Failure;
import usersauth.support.Json;

/** @deprecated Keeps the released {@link Aws#call} and {@link Aws#read} working. Nothing else may use it. */
@Deprecated
record SignedCall(
        Transport transport,
        String region,
        @Nullable URI endpoint,
        AwsCredentialsProvider credentials,
        Aws.Service service,
        String action,
        Map<String, Object> input) {
    private static final String THROTTLED =
            "ProvisionedThroughputExceededException|ThrottlingException|RequestLimitExceeded";

    Json send(boolean resend) {
        String body = Json.write(input);
        try {
            Transport.Reply reply = resend ? transport.send(sign(body), body) : transport.sendOnce(sign(body), body);
            CRC32 checksum = new CRC32();
            checksum.update(reply.body().getBytes(UTF_8));
            if (!reply.head().matchingHeaders("x-amz-crc32").stream()
                    .allMatch(Long.toString(checksum.getValue())::equals)) {
                throw new IOException("the answer does not match its checksum");
            }
            Json output = reply.body().isEmpty() ? Json.EMPTY : Json.parse(reply.body());
            if (reply.status() != 200) {
                throw new Aws.Refusal(output.text("__type", "HTTP " + reply.status()), reply.status());
            }
            return output;
        } catch (Aws.Refusal refusal) {
            throw Failure.unavailable(action + ": " + refusal.code, refusal);
        } catch (IOException | SdkException | Failure e) {
            throw Failure.unavailable(action + ": no usable answer", e);
        }
    }

    Json sendWithRetries(String label) {
        for (int attempt = 1; ; attempt++) {
            try {
                return send(false);
            } catch (Failure failure) {
                String code = "no answer";
                boolean mayPass = !Transport.isCertificateFailure(failure);
                if (failure.getCause() instanceof Aws.Refusal refusal) {
                    code = refusal.code.substring(refusal.code.indexOf('#') + 1);
                    mayPass = refusal.status >= 500 || refusal.status == 429 || code.matches(THROTTLED);
                }
                if (!mayPass || attempt == Aws.MAX_ATTEMPTS) {
                    throw Failure.unavailable(label + ": " + code, failure.getCause());
                }
                Backoff.sleep(Backoff.after(attempt - 1, Aws.FIRST_PAUSE, Aws.LONGEST_PAUSE));
            }
        }
    }

    private SdkHttpRequest sign(String body) {
        String url = endpoint != null
                ? endpoint.toString()
                : System.getenv().getOrDefault("AWS_ENDPOINT_URL", "").strip();
        SdkHttpRequest request = SdkHttpRequest.builder()
                .method(SdkHttpMethod.POST)
                .uri(URI.create(url.isEmpty() ? "https://%s.%s.amazonaws.com".formatted(service.name(), region) : url))
                .encodedPath("/")
                .putHeader("Content-Type", "application/x-amz-json-" + service.jsonVersion())
                .putHeader("X-Amz-Target", service.targetPrefix() + "." + action)
                .build();
        return AwsV4HttpSigner.create()
                .sign(sign -> sign.identity(credentials.resolveCredentials())
                        .request(request)
                        .payload(ContentStreamProvider.fromUtf8String(body))
                        .putProperty(AwsV4HttpSigner.SERVICE_SIGNING_NAME, service.name())
                        .putProperty(AwsV4HttpSigner.REGION_NAME, region))
                .request();
    }
}
