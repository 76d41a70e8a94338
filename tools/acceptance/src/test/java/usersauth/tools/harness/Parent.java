package usersauth.tools.harness;

import java.time.LocalDate;
import java.time.ZoneOffset;
import java.util.List;

/** An adult who has signed up, and what they do for children. Bodies have single quotes. */
public record Parent(Person person) {
    public static Parent named(TestStack stack, String firstName) {
        return of(stack.clerk.signUp(), firstName);
    }

    public static Parent of(Person person, String firstName) {
        person.patch("{'firstName':'" + firstName + "','birthDate':'1985-03-04','phone':'052-5550188'}")
                .expect(200);
        return new Parent(person);
    }

    /** The birth date of somebody who is that old, and has their next birthday in two days. */
    public static String aged(TestStack stack, int years) {
        return LocalDate.ofInstant(stack.clock.instant(), ZoneOffset.UTC)
                .plusDays(2)
                .minusYears(years + 1L)
                .toString();
    }

    public String id() {
        return person.id();
    }

    /** The path is below {@code /users/me/children}. */
    public Reply call(String method, String path, String body) {
        return person.call(method, "/users/me/children" + path, Trees.quoted(body));
    }

    public Reply add(String firstName, String birthDate) {
        return call("POST", "", "{'firstName':'" + firstName + "','birthDate':'" + birthDate + "'}");
    }

    public Reply link(String childId, String purpose) {
        return call("POST", "/" + childId + "/link", "{'for':'" + purpose + "'}");
    }

    public Reply join(String token, String fields) {
        return person.call(
                "POST",
                "/users/me/join",
                Trees.quoted("{'token':'" + token + "'" + (fields.isEmpty() ? "" : "," + fields) + "}"));
    }

    /** Uses a guardian's link. */
    public Reply follow(String token, String birthDate) {
        return join(token, "'birthDate':'" + birthDate + "'");
    }

    public void share(String childId, Parent other) {
        String birthDate = call("GET", "/" + childId, "").expect(200).text("birthDate");
        other.follow(link(childId, "guardian").expect(201).text("token"), birthDate)
                .expect(200);
    }

    public Reply remove(String childId, Parent guardian) {
        return call("DELETE", "/" + childId + "/guardians/" + guardian.id(), "");
    }

    /** Their first names. */
    public List<String> children() {
        return Trees.column(Trees.list(call("GET", "", "").expect(200).json().get("children")), "firstName");
    }

    /** The desk adds the child, and this parent takes the place up for them. Returns the child's id. */
    public String enrol(Gym gym, String firstName, String birthDate) {
        return join(placeFor(gym, firstName, birthDate), "'child':'new','birthDate':'" + birthDate + "'")
                .expect(200)
                .text("id");
    }

    /** Returns the token of its link. */
    public static String placeFor(Gym gym, String firstName, String birthDate) {
        String body = "{'firstName':'%s','lastName':'Levi','phone':'052-5550188','birthDate':'%s'}"
                .formatted(firstName, birthDate);
        return gym.link(gym.call(gym.owner, "POST", "/members", body)
                        .expect(201)
                        .text("userId"))
                .expect(201)
                .text("token");
    }
}
