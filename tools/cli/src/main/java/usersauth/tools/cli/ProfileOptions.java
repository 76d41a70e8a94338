package usersauth.tools.cli;

import java.util.LinkedHashMap;
import java.util.Map;
import picocli.CommandLine.Option;

/** The fields of a PATCH, as options. */
final class ProfileOptions {
    final Map<String, Object> body = new LinkedHashMap<>();

    @Option(names = "--first-name", paramLabel = "TEXT")
    void firstName(String value) {
        body.put("firstName", value);
    }

    @Option(names = "--last-name", paramLabel = "TEXT")
    void lastName(String value) {
        body.put("lastName", value);
    }

    @Option(names = "--phone", paramLabel = "TEXT")
    void phone(String value) {
        body.put("phone", value);
    }

    @Option(names = "--birth-date", paramLabel = "YYYY-MM-DD")
    void birthDate(String value) {
        body.put("birthDate", value);
    }

    @Option(names = "--gender", paramLabel = "TEXT")
    void gender(String value) {
        body.put("gender", value);
    }

    @Option(names = "--emergency-contact-name", paramLabel = "TEXT")
    void emergencyContactName(String value) {
        body.put("emergencyContactName", value);
    }

    @Option(names = "--emergency-contact-phone", paramLabel = "TEXT")
    void emergencyContactPhone(String value) {
        body.put("emergencyContactPhone", value);
    }

    @Option(names = "--emergency-contact-relationship", paramLabel = "TEXT")
    void emergencyContactRelationship(String value) {
        body.put("emergencyContactRelationship", value);
    }

    @Option(names = "--national-id", paramLabel = "TEXT")
    void nationalId(String value) {
        body.put("nationalId", value);
    }
}
