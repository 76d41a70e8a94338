package usersauth.tools.resilience;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Random;
import java.util.function.Supplier;
import usersauth.account.Account;
import usersauth.account.Change;
import usersauth.account.Email;
import usersauth.documents.DocumentDraft;
import usersauth.documents.Signature;
import usersauth.documents.Wording;
import usersauth.membership.Member;
import usersauth.membership.Membership;
import usersauth.profile.Profile;
import usersauth.profile.ProfileField;
import usersauth.staff.Authority;
import usersauth.staff.JoinLinks;
import usersauth.support.Actor;
import usersauth.support.Failure;
import usersauth.support.Json;
import usersauth.tools.harness.Damage;
import usersauth.tools.harness.Documents;
import usersauth.tools.harness.Person;
import usersauth.tools.harness.TestStack;
import usersauth.tools.harness.Together;
import usersauth.tools.harness.Trees;
import usersauth.tools.operator.RecordErasure;
import usersauth.tools.operator.RecordMerge;
import usersauth.tools.support.Stop;

/** One random history: a few rounds, each of some changes at Clerk and then requests that are sent at once. */
final class History {
    private static final int ROUNDS = 5;
    private static final List<String> FIELDS =
            List.of("firstName", "emergencyContactName", "emergencyContactRelationship");

    static final String LINKED_VALUE = "GivenByTheLinkingGym";

    final Promises promises;
    final List<String> steps = new ArrayList<>();
    private final TestStack stack;
    private final Random random;
    private final long seed;
    private final ClerkHistory clerk;
    private final FamilyHistory family;
    private final List<JoinLinks.Made> links = new ArrayList<>();

    /** People whom an owner has invited as owner, and who have not come yet. */
    private final List<Person> guests = new ArrayList<>();

    History(TestStack stack, long seed) {
        this.stack = stack;
        this.seed = seed;
        this.promises = new Promises(stack);
        this.random = new Random(seed * 0x9E3779B97F4A7C15L);
        this.clerk = new ClerkHistory(stack, random, seed, promises, steps);
        this.family = new FamilyHistory(stack, this, seed);
    }

    void play() {
        String copy = null;
        for (int round = 0; round < ROUNDS; round++) {
            for (int changes = clerk.people.isEmpty() ? 2 : random.nextInt(3); changes > 0; changes--) {
                clerk.change();
            }
            if (round == 1 && random.nextBoolean()) {
                foundGym();
            }
            if (round == 2 && random.nextBoolean()) {
                makeLinks();
            }
            if (round == 3 && seed % 5 == 0) {
                copy = new Damage(stack).copy();
            }
            List<Supplier<Boolean>> requests = new ArrayList<>();
            // Races need company, so most of a round is about one person.
            Person focus = clerk.pick(clerk.people);
            for (int count = 1 + random.nextInt(4); count > 0; count--) {
                requests.add(request(random.nextInt(4) == 0 ? clerk.pick(clerk.people) : focus));
            }
            for (int count = links.isEmpty() ? 0 : random.nextInt(4); count > 0; count--) {
                requests.add(useLink(clerk.pick(links), clerk.pick(clerk.people)));
            }
            if (!promises.places().isEmpty() && random.nextBoolean()) {
                Promises.Place place = clerk.pick(promises.places());
                requests.addAll(List.of(decide(place), decide(place)));
            }
            if (!guests.isEmpty()) {
                requests.add(staffAction(focus, true));
            }
            while (!guests.isEmpty() && (round == ROUNDS - 1 || random.nextInt(6) == 0)) {
                Person guest = guests.remove(0);
                steps.add("arrive " + guest.clerkId());
                requests.add(() -> call(guest, "GetMeFunction", ""));
            }
            if (seed % 3 == 0) {
                requests.addAll(family.round(clerk.people));
            }
            steps.add("|");
            Together.run(requests);
            promises.check(stack.table.items());
        }
        Collections.shuffle(clerk.undelivered, random);
        clerk.undelivered.forEach(this::deliver);
        promises.check(stack.table.items());
        if (random.nextInt(4) == 0) {
            stack.stack().worker().settle();
            stack.table.assertSound();
        }
        clerk.people.stream()
                .filter(person -> !promises.links.valuesOf(person.clerkId()).isEmpty() || random.nextInt(8) == 0)
                .forEach(this::erase);
        if (copy != null) {
            assertThat(stack.cli("restore", "--from", copy, "--dry-run")
                            .expect(0)
                            .out())
                    .as("use is never taken for damage")
                    .doesNotContain("restored");
        }
    }

    /** Makes everyone an owner of one gym, so that owners can race. */
    private void foundGym() {
        steps.add("found");
        for (Person person : clerk.people) {
            if (call(person, "GetMeFunction", "")) {
                Account account = stack.wiring().store().get(person.id(), Account.Scope.SUMMARY);
                Change change = new Change(stack.clock.instant()).put(account.user());
                stack.wiring().store().admitTo(Promises.FOUNDED, change);
                Membership.pending(person.id(), Promises.FOUNDED, Membership.Role.OWNER, change.now())
                        .activate(change);
                stack.wiring().store().commit(change);
                inviteGuest(person);
            }
        }
        promises.check(stack.table.items());
    }

    private void makeLinks() {
        steps.add("links");
        for (String address : List.of("alone@example.com", "both@example.com")) {
            String userId = list(
                    address, Profile.EMPTY.with(ProfileField.LAST_NAME, LINKED_VALUE + links.size()), LinkPromises.GYM);
            publish(LinkPromises.GYM, "One");
            new Actor(Actor.Type.OPERATOR, "history", null)
                    .during(() -> stack.wiring()
                            .documents()
                            .deskConsents()
                            .signed(Authority.ofOperator(LinkPromises.GYM), userId, "waiver", new Signature(1, "en")));
            links.add(stack.wiring().staff().joinLinks().make(Authority.ofOperator(LinkPromises.GYM), userId));
        }
        if (random.nextBoolean()) {
            listInOtherGym("both@example.com");
        }
    }

    /** Joins, or else changes the record under somebody who is joining. */
    private Supplier<Boolean> useLink(JoinLinks.Made link, Person person) {
        int choice = random.nextInt(10);
        steps.add("link " + links.indexOf(link) + " " + choice + " " + person.clerkId());
        if (choice == 0) {
            return () -> !listInOtherGym("both@example.com").isEmpty();
        }
        if (choice == 2 || choice == 3) {
            return () -> detach(person);
        }
        if (choice == 1) {
            return () -> stack.wiring().invitations().revoke(link.member().address(), LinkPromises.GYM);
        }
        return () -> {
            int status =
                    callMembers("POST /users/me/join", person.clerkId(), Map.of(), "{'token':'" + link.token() + "'}");
            assertThat(status).isIn(200, 401, 403, 404, 409);
            return status == 200 && promises.links.joined(LINKED_VALUE + links.indexOf(link), person.clerkId());
        };
    }

    private long publish(String gym, String words) {
        DocumentDraft draft = new DocumentDraft("waiver", true, 24, Map.of("en", new Wording("Title", words)));
        return stack.wiring()
                .documents()
                .publishing()
                .publish(Authority.ofOperator(gym), draft)
                .document()
                .version();
    }

    /** Grants or withdraws the waiver, or else changes it under somebody who does. */
    private Supplier<Boolean> decide(Promises.Place place) {
        String method = clerk.pick(List.of("PUT", "PUT", "PUT", "DELETE", "publish"));
        long version = publish(place.gym(), "One");
        steps.add("waiver " + method + " " + place);
        if (method.equals("publish")) {
            return () -> publish(place.gym(), "Two") > version;
        }
        return () -> {
            int status = callMembers(
                    method + " /users/me/memberships/{organizationId}/consents/{type}",
                    place.clerkId(),
                    Map.of("organizationId", place.gym(), "type", "waiver"),
                    Documents.signature((int) version));
            assertThat(status).isIn(200, 401, 404, 409);
            return true;
        };
    }

    private boolean detach(Person person) {
        try {
            Member waiting = stack.wiring()
                    .staff()
                    .detach()
                    .run(Authority.ofOperator(LinkPromises.GYM), String.valueOf(person.id()));
            return promises.links.detached(waiting.profile().get(ProfileField.LAST_NAME));
        } catch (Failure refused) {
            assertThat(refused.problem().status()).isIn(404, 409);
            return false;
        }
    }

    private void erase(Person person) {
        List<String> values = promises.valuesOf(person.clerkId());
        stack.stack().worker().settle();
        if (person.id() != null && !values.isEmpty()) {
            steps.add("erase " + person.clerkId());
            new RecordErasure(stack.wiring()).erase(stack.wiring().store().get(person.id(), Account.Scope.HOLDINGS));
            String table = stack.table.items().toString().toLowerCase(Locale.ROOT);
            assertThat(values)
                    .as("values that outlive an erasure")
                    .noneMatch(value -> table.contains(value.toLowerCase(Locale.ROOT)));
        }
    }

    private String listInOtherGym(String address) {
        return list(
                address,
                Profile.EMPTY.with(ProfileField.EMERGENCY_CONTACT_NAME, LinkPromises.OTHER_GYMS_VALUE),
                LinkPromises.OTHER_GYM);
    }

    private String list(String address, Profile profile, String gym) {
        return stack.wiring()
                .enrolment()
                .enrol(new Email(address), profile, null, gym, Membership.Role.MEMBER)
                .userId();
    }

    private void inviteGuest(Person owner) {
        String id = owner.clerkId() + "_guest";
        Person guest = stack.clerk.register(id + "@example.com", "{'id':'" + id + "'}");
        promises.clerkSaid(guest.inClerk());
        assertThat(callMembers(
                        "POST /organizations/{organizationId}/invitations",
                        owner.clerkId(),
                        Map.of("organizationId", Promises.FOUNDED),
                        "{'email':'" + guest.email() + "','role':'owner'}"))
                .isEqualTo(202);
        promises.offers.offered(owner.id(), guest.email());
        guests.add(guest);
    }

    private int callMembers(String route, String clerkId, Map<String, String> path, String body) {
        return send("MembersFunction", route, clerkId, path, body)
                .get("statusCode")
                .intValue();
    }

    JsonNode send(String function, String route, String clerkId, Map<String, String> path, String body) {
        return Trees.parse(stack.invoke(
                function,
                Map.of(
                        "routeKey",
                        route,
                        "headers",
                        Map.of("x-test-user-id", clerkId),
                        "pathParameters",
                        path,
                        "body",
                        Trees.quoted(body))));
    }

    boolean delete(Person person) {
        return call(person, "DeleteMeFunction", "") && promises.deleted(person.clerkId());
    }

    private Supplier<Boolean> request(Person person) {
        int choice = random.nextInt(19);
        steps.add(choice + " " + person.clerkId());
        if (choice < 4 && !clerk.undelivered.isEmpty()) {
            int index = random.nextInt(clerk.undelivered.size());
            JsonNode message = random.nextInt(3) == 0 ? clerk.undelivered.get(index) : clerk.undelivered.remove(index);
            return () -> deliver(message);
        } else if (choice < 6) {
            return () -> call(person, "GetMeFunction", "");
        } else if (choice < 8) {
            String field = clerk.pick(FIELDS);
            String value = "Value" + seed + "x" + steps.size() + "x";
            return () -> call(person, "PatchMeFunction", Json.write(Map.of(field, value)))
                    && promises.patched(person.clerkId(), field, value);
        } else if (choice < 12) {
            return offer(new Email(clerk.email()), choice < 10);
        } else if (choice < 13) {
            Email email = new Email(clerk.email());
            return () -> merge(email, person);
        } else if (choice < 14) {
            return () -> {
                stack.stack().worker().settle();
                return true;
            };
        }
        if (choice < 18) {
            return staffAction(person, choice < 17);
        }
        return () -> delete(person);
    }

    /** The gym is named after the address, so that the model can tell which address a membership came by. */
    private Supplier<Boolean> offer(Email email, boolean byImport) {
        String gym = Promises.gymOf(email.value(), random.nextInt(2));
        Membership.Role role =
                clerk.pick(List.of(Membership.Role.OWNER, Membership.Role.OWNER, Membership.Role.MEMBER));
        steps.add(gym);
        return () -> promises.invited(
                byImport
                        ? stack.wiring()
                                .enrolment()
                                .enrol(email, Profile.EMPTY, null, gym, role)
                                .userId()
                        : stack.wiring()
                                .invitations()
                                .invite(email, gym, role, Duration.ofDays(30))
                                .userId(),
                gym);
    }

    /** On a membership that the last round left, by one of that gym's owners if it has any. */
    private Supplier<Boolean> staffAction(Person focus, boolean byStaff) {
        List<Promises.Place> places = promises.places();
        if (places.isEmpty()) {
            return () -> call(focus, "GetMeFunction", "");
        }
        Promises.Place target = clerk.pick(places);
        List<Promises.Place> owners = places.stream()
                .filter(place -> place.gym().equals(target.gym()) && place.isActiveOwner())
                .toList();
        Promises.Place caller = byStaff && !owners.isEmpty() ? clerk.pick(owners) : target;
        String body = clerk.pick(List.of(
                "{'role':'owner'}",
                "{'role':'admin'}",
                "{'status':'suspended'}",
                "{'status':'active'}",
                "{'status':'cancelled'}"));
        String route = byStaff
                ? "PATCH /organizations/{organizationId}/members/{userId}"
                : "DELETE /users/me/memberships/{organizationId}";
        steps.add(route + " " + caller + " " + target + " " + body);
        return () -> {
            int status = callMembers(
                    route, caller.clerkId(), Map.of("organizationId", target.gym(), "userId", target.userId()), body);
            assertThat(status).isIn(200, 401, 403, 404, 409);
            if (status == 200 && byStaff && body.matches(".*(owner|active).*")) {
                promises.offers.raised(target.userId());
            }
            return true;
        };
    }

    private boolean merge(Email email, Person into) {
        try {
            String from = stack.wiring().store().holderOf(email).orElse("nobody");
            new RecordMerge(stack.wiring()).run(from, into.clerkId(), false);
            return promises.vouched(into.clerkId(), email.value());
        } catch (Stop refused) {
            return false;
        }
    }

    private boolean deliver(JsonNode message) {
        String body = message.toString();
        assertThat(invoke("ClerkWebhookFunction", stack.clerk.signed(body), body))
                .isEqualTo(200);
        return message.get("type").asText().equals("user.deleted")
                ? promises.deleted(message.at("/data/id").asText())
                : promises.delivered(message.get("data"));
    }

    boolean call(Person person, String function, String body) {
        boolean gone = promises.isDeleted(person.clerkId());
        int status = invoke(function, Map.of("x-test-user-id", person.clerkId()), body);
        assertThat(status).as(function).isIn(gone ? List.of(401) : List.of(200, 401, 403, 409));
        return status == 200;
    }

    private int invoke(String function, Map<String, String> headers, String body) {
        return Trees.parse(stack.invoke(function, Map.of("headers", headers, "body", body)))
                .get("statusCode")
                .intValue();
    }
}
