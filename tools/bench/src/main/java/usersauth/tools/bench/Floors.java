package usersauth.tools.bench;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedInputStream;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.net.Socket;
import java.net.URI;
import java.util.HashMap;
import java.util.Map;
import software.amazon.awssdk.auth.credentials.AwsBasicCredentials;
import software.amazon.awssdk.http.ContentStreamProvider;
import software.amazon.awssdk.http.SdkHttpMethod;
import software.amazon.awssdk.http.SdkHttpRequest;
import software.amazon.awssdk.http.auth.aws.signer.AwsV4HttpSigner;
import usersauth.dynamo.Key;
import usersauth.lambda.Wiring;
import usersauth.support.Json;

/** The Query of a warm getMe and nothing else, inside a probe. Each method returns a line for {@link Probe}. */
final class Floors {
    private static final String CONDITION = "pk = :pk AND sk BETWEEN :from AND :to";
    private static final int LIMIT = 500;
    private static final String LENGTH = "content-length:";

    private final Map<String, byte[]> signed = new HashMap<>();
    private final Wiring wiring;
    private final URI endpoint;
    private final Socket socket;
    private final InputStream in;

    @SuppressWarnings("AddressSelection") // The emulator's endpoint is a literal address.
    Floors(Wiring wiring) throws IOException {
        this.wiring = wiring;
        endpoint = URI.create(wiring.settings().required("LOCAL_AWS_ENDPOINT"));
        socket = new Socket(endpoint.getHost(), endpoint.getPort());
        socket.setTcpNoDelay(true);
        in = new BufferedInputStream(socket.getInputStream());
    }

    /** Straight through the function's own client. */
    String bareQuery(String userId) {
        long start = System.nanoTime();
        int count = wiring.table()
                .range(Key.USER + userId, Key.MEMBERSHIP, Key.PROFILE, LIMIT)
                .size();
        long nanos = System.nanoTime() - start;
        return nanos + " " + Json.write(Map.of("Count", count));
    }

    /** From writing bytes that are already signed to having the last byte of the answer, unparsed. */
    String rawQuery(String userId) throws IOException {
        byte[] request = signed.computeIfAbsent(userId, this::sign);
        long start = System.nanoTime();
        socket.getOutputStream().write(request);
        int length = 0;
        for (String line = readLine(); !line.isEmpty(); line = readLine()) {
            if (line.regionMatches(true, 0, LENGTH, 0, LENGTH.length())) {
                length = Integer.parseInt(line.substring(LENGTH.length()).strip());
            }
        }
        byte[] body = in.readNBytes(length);
        long nanos = System.nanoTime() - start;
        return nanos + " " + new String(body, UTF_8);
    }

    private String readLine() throws IOException {
        StringBuilder line = new StringBuilder();
        for (int next = in.read(); next != '\n'; next = in.read()) {
            if (next < 0) {
                throw new EOFException();
            }
            line.append((char) next);
        }
        return line.toString().strip();
    }

    private byte[] sign(String userId) {
        String body = Json.write(Json.object(
                "TableName",
                wiring.table().name(),
                "Limit",
                LIMIT,
                "ConsistentRead",
                true,
                "KeyConditionExpression",
                CONDITION,
                "ExpressionAttributeValues",
                Map.of(
                        ":pk", Map.of("S", Key.USER + userId),
                        ":from", Map.of("S", Key.MEMBERSHIP),
                        ":to", Map.of("S", Key.PROFILE))));
        SdkHttpRequest request = SdkHttpRequest.builder()
                .method(SdkHttpMethod.POST)
                .uri(endpoint.resolve("/"))
                .putHeader("Content-Type", "application/x-amz-json-1.0")
                .putHeader("Content-Length", Integer.toString(body.length()))
                .putHeader("X-Amz-Target", "DynamoDB_20120810.Query")
                .build();
        StringBuilder text = new StringBuilder("POST / HTTP/1.1\r\n");
        AwsV4HttpSigner.create()
                .sign(sign -> sign.identity(AwsBasicCredentials.create("floor", "local"))
                        .request(request)
                        .payload(ContentStreamProvider.fromUtf8String(body))
                        .putProperty(AwsV4HttpSigner.SERVICE_SIGNING_NAME, "dynamodb")
                        .putProperty(
                                AwsV4HttpSigner.REGION_NAME, wiring.settings().required("AWS_REGION")))
                .request()
                .forEachHeader((name, values) -> text.append(name + ": " + values.get(0) + "\r\n"));
        return (text + "\r\n" + body).getBytes(ISO_8859_1);
    }
}
