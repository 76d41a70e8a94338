package usersauth.functions;

import com.amazonaws.services.lambda.runtime.Context;
import com.amazonaws.services.lambda.runtime.RequestHandler;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import usersauth.account.Account;
import usersauth.account.Email;
import usersauth.documents.GymDocuments;
import usersauth.family.Children;
import usersauth.http.DocumentView;
import usersauth.http.UserView;
import usersauth.lambda.DirectCall;
import usersauth.lambda.KeepAlive;
import usersauth.lambda.LookupWiring;
import usersauth.lambda.Wiring;
import usersauth.lookup.Answer;
import usersauth.lookup.Question;
import usersauth.lookup.UserLookup;
import usersauth.membership.Member;
import usersauth.membership.Membership;
import usersauth.priming.Priming;
import usersauth.priming.Rehearsal;
import usersauth.profile.Profile;
import usersauth.profile.ProfileField;
import usersauth.support.Json;
import usersauth.support.Timing;

/** Turns user ids into people, for the product's other services. IAM decides who may ask. */
public final class LookupHandler implements RequestHandler<Map<String, Object>, Map<String, Object>> {
    private final Wiring wiring;
    private final UserLookup lookup;

    @SuppressWarnings("UnusedVariable") // Keeps the hooks from being collected.
    private @Nullable Priming<?> priming;

    public LookupHandler() {
        this(Wiring.fromEnvironment());
        priming = Priming.register(
                wiring,
                Map.class,
                LookupHandler::new,
                rehearsal -> List.of(
                        Map.of("userIds", List.of(Rehearsal.USER_ID, "")),
                        Map.of(
                                "userIds",
                                List.of(Rehearsal.USER_ID, Rehearsal.DEVICE_OWNER),
                                "include",
                                List.of("devices"))));
    }

    public LookupHandler(Wiring wiring) {
        this.wiring = wiring;
        lookup = LookupWiring.userLookup(wiring);
    }

    @Override
    public Map<String, Object> handleRequest(Map<String, Object> event, Context context) {
        Json input = new Json(event);
        // Anyone who may invoke this can write a route key, so only the schedule's is passed on, and logged.
        String routeKey = KeepAlive.is(input.text("routeKey")) ? input.text("routeKey") : null;
        return DirectCall.run(wiring, context, routeKey, () -> answer(Question.parse(input)), failure -> {
            throw DirectCall.errorFor(failure);
        });
    }

    private Map<String, Object> answer(Question question) {
        List<Map<String, Object>> users = new ArrayList<>();
        List<String> missing = new ArrayList<>();
        List<Answer> answers = lookup.answer(question);
        Function<String, GymDocuments> documents = wiring.documents()
                .cache()
                .recent(answers.stream()
                        .flatMap(answer -> answer instanceof Answer.Live live
                                ? live.memberships().stream()
                                : Stream.<Membership>empty())
                        .map(Membership::organizationId)
                        .toList());
        for (Answer answer : answers) {
            if (answer instanceof Answer.Live live) {
                users.add(view(live, documents, question.withDevices()));
            } else if (answer instanceof Answer.Deleted deleted) {
                users.add(Json.object("id", deleted.id(), "deleted", true));
            } else if (answer instanceof Answer.Merged merged) {
                users.add(Json.object("id", merged.id(), "mergedInto", merged.heirId()));
            } else {
                missing.add(((Answer.Missing) answer).id());
            }
        }
        wiring.log()
                .info(
                        "looked up",
                        Timing.after(
                                "found", users.size(), "missing", missing.size(), "devices", question.withDevices()));
        return Json.object("users", users, "missing", missing);
    }

    /** Each field is named here, so that nothing stored is ever sent by accident. */
    private Map<String, Object> view(Answer.Live live, Function<String, GymDocuments> documents, boolean withDevices) {
        Email email = live.user().login().email();
        Profile profile = new Account(live.user(), List.copyOf(live.memberships())).profile();
        Instant now = wiring.clock().instant();
        Map<String, Object> view = Json.object(
                "id", live.user().id(),
                "email", email == null ? null : email.value(),
                "firstName", profile.get(ProfileField.FIRST_NAME),
                "lastName", profile.get(ProfileField.LAST_NAME),
                "phone", profile.get(ProfileField.PHONE),
                "memberships",
                        live.memberships().stream()
                                .map(each -> view(
                                        new Member(live.user(), each), documents.apply(each.organizationId()), now))
                                .toList());
        view.put("guardianIds", Children.guardianIdsOf(live.user(), now));
        view.put("childIds", live.user().family().childIds().stream().sorted().toList());
        if (withDevices) {
            view.put(
                    "devices",
                    live.devices().stream()
                            .map(device -> Json.object("token", device.token(), "platform", device.platform()))
                            .toList());
        }
        return view;
    }

    private static Map<String, Object> view(Member member, GymDocuments documents, Instant now) {
        Map<String, Object> view = UserView.of(member.membership(), now);
        view.putAll(DocumentView.standing(documents, member, now));
        return view;
    }
}
