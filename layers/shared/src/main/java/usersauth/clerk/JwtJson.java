package usersauth.clerk;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.jsonwebtoken.io.AbstractDeserializer;
import io.jsonwebtoken.io.AbstractSerializer;
import io.jsonwebtoken.io.Deserializer;
import io.jsonwebtoken.io.Serializer;
import java.io.IOException;
import java.io.OutputStream;
import java.io.Reader;
import java.io.StringWriter;
import java.util.Map;
import usersauth.support.Json;

/** Gives jjwt our JSON codec, which keeps Jackson's data binding, and the time that it takes to start, out. */
public final class JwtJson {
    private JwtJson() {}

    static Deserializer<Map<String, ?>> reader() {
        return new AbstractDeserializer<>() {
            @Override
            protected Map<String, ?> doDeserialize(Reader reader) throws IOException {
                StringWriter text = new StringWriter();
                char[] buffer = new char[512];
                for (int read = reader.read(buffer); read >= 0; read = reader.read(buffer)) {
                    text.write(buffer, 0, read);
                }
                return Json.parse(text.toString()).values();
            }
        };
    }

    public static Serializer<Map<String, ?>> writer() {
        return new AbstractSerializer<>() {
            @Override
            protected void doSerialize(Map<String, ?> value, OutputStream out) throws IOException {
                out.write(Json.write(value).getBytes(UTF_8));
            }
        };
    }
}
