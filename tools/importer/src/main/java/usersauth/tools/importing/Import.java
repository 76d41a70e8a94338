package usersauth.tools.importing;

import java.io.IOException;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import usersauth.account.Email;
import usersauth.lambda.Wiring;
import usersauth.membership.Contact;
import usersauth.membership.ContactEnrolment;
import usersauth.membership.Enrolment;
import usersauth.membership.Listing;
import usersauth.membership.Membership;
import usersauth.tools.importing.sheet.Row;
import usersauth.tools.operator.Patience;
import usersauth.tools.support.Stop;
import usersauth.tools.support.Workers;

/** Enrols each good row, a few at a time, each in a transaction of its own. */
public final class Import {
    private static final String MEMBERSHIP_ONLY = "The user with this address has signed up under another first name,"
            + " so they get the membership, and this row's values stay in the gym's record";
    private static final String NAMESAKE = "The gym has somebody of another generation with this first name and phone."
            + " A parent and a child of one name each need a phone of their own";

    private static final String SAME_NAMES_AND_DATE =
            "Nobody is added or changed: user %s has these names and this birth date under another phone. If the row is somebody else, add them at the desk";

    public record Options(ImportId id, String organizationId, boolean readmit, boolean dryRun) {}

    private final Enrolment enrolment;
    private final ContactEnrolment byContact;
    private final KnownPeople known;

    private final Options options;

    public Import(Wiring wiring, Options options) {
        this.enrolment = wiring.enrolment();
        this.byContact = wiring.staff().contactEnrolment();
        this.known = new KnownPeople(wiring, options.organizationId());

        this.options = options;
    }

    public Tally run(MemberList list, Rejects rejects) throws IOException {

        Tally tally = new Tally(list.survey(), rejects);
        Columns columns = list.survey().columns();
        if (list.takesContacts()) {
            known.readMembers();
        }
        try (Workers workers = new Workers("import")) {
            list.forEach((row, verdict) -> {
                if (verdict instanceof Verdict.Refused refused) {
                    tally.refused(row, refused.defects());
                } else if (verdict instanceof Verdict.Skipped skipped) {
                    tally.warn(row, skipped.warnings());
                    tally.skipped(skipped.reason());
                } else if (verdict instanceof Verdict.Admitted admitted) {
                    tally.warn(row, admitted.warnings());
                    int column = columns.email(row);
                    Consumer<String> warn = cause -> tally.warn(row, List.of(new Defect(column, cause)));
                    workers.start(row.line(), () -> {
                        Enrolment.Admission admission = admit(admitted.member(), row, list.takesContacts(), warn);
                        if (list.takesChildren() && known.isNamesake(admitted.member(), admission)) {
                            tally.refused(
                                    row, List.of(new Defect(columns.phones().get(0), NAMESAKE)));
                        } else {
                            report(admission, row, column, tally);
                        }
                    });
                }
            });
        }
        if (tally.total() != list.survey().size()) {
            throw new Stop("not every row was accounted for; if the file changed meanwhile, run the import again");
        }
        return tally;
    }

    private Enrolment.Admission admit(Member member, Row row, boolean takesContacts, Consumer<String> warn) {
        Listing.Source source = new Listing.Source(options.id().value(), row.line(), options.readmit());
        Optional<Contact> contact =
                Contact.of(options.organizationId(), member.profile()).filter(any -> takesContacts);
        Optional<Enrolment.Admission> earlier = known.underWithheldAddress(member, options.readmit());
        if (earlier.isPresent() && contact.filter(byContact::wasImported).isEmpty()) {
            return earlier.get();
        }
        Optional<String> same = known.underAnotherPhone(member);
        if (same.isPresent() && isNew(member, contact, source)) {
            warn.accept(SAME_NAMES_AND_DATE.formatted(same.get()));
            return new Enrolment.Admission(Enrolment.Outcome.UNCHANGED, null, same.get());
        }
        Email email = member.email();
        if (email != null && contact.filter(byContact::wasImported).isPresent()) {
            warn.accept("The address is left out. An earlier import took this person by first name and phone");
        } else if (email != null) {
            Listing listing = listing(member, email, source);
            Enrolment.Admission admission = withContactEmail(
                    member,
                    warn,
                    note -> options.dryRun() ? enrolment.preview(listing) : enrolment.admit(listing, note));
            if (admission.doubt() != Enrolment.Doubt.OTHER_PERSON || contact.isEmpty()) {
                return admission;
            }
            warn.accept("The address is left out. A user with another first name has this address");
        }
        return withContactEmail(
                email == null ? member : member.withoutEmail(),
                warn,
                note -> options.dryRun()
                        ? byContact.preview(contact.orElseThrow(), source)
                        : byContact.admit(contact.orElseThrow(), member.profile(), member.nationalId(), note, source));
    }

    /** An erased address must not come back as a note, whatever --readmit says of the row's own person. */
    private Enrolment.Admission withContactEmail(
            Member member, Consumer<String> warn, Function<@Nullable Email, Enrolment.Admission> admit) {
        Email note = member.contactEmail();
        boolean hasLeft = note != null && Patience.with(() -> known.hasLeft(note));
        Enrolment.Admission admission = Patience.with(() -> admit.apply(hasLeft ? null : note));
        if (hasLeft && admission.outcome() != Enrolment.Outcome.UNCHANGED) {
            warn.accept(
                    "No contactEmail is stored: whoever the gym had under that address was deleted, or has moved from it");
        }
        return admission;
    }

    /** Whether the gym has nobody by the row's address, or else by its first name and phone. */
    private boolean isNew(Member member, Optional<Contact> contact, Listing.Source source) {
        Email email = member.email();
        Enrolment.Admission found = email == null
                ? byContact.preview(contact.orElseThrow(), source)
                : enrolment.preview(listing(member, email, source));
        return found.outcome() != Enrolment.Outcome.UNCHANGED
                && (email == null || contact.filter(byContact::wasImported).isEmpty());
    }

    private Listing listing(Member member, Email email, Listing.Source source) {
        return new Listing(
                email, member.profile(), member.nationalId(), options.organizationId(), Membership.Role.MEMBER, source);
    }

    private static void report(Enrolment.Admission admission, Row row, int emailColumn, Tally tally) {
        if (admission.doubt() == Enrolment.Doubt.DEPARTED) {
            tally.warn(row, List.of(new Defect(emailColumn, "Skipped: this person's account was deleted or erased")));
            tally.skipped("deleted or erased since; --readmit takes them in");
        } else if (admission.doubt() == Enrolment.Doubt.JOINED) {
            tally.skipped("joined by a link since, or detached from this address; --readmit adds them as new people");
        } else if (admission.doubt() == Enrolment.Doubt.OTHER_PERSON) {
            tally.refused(
                    row,
                    List.of(new Defect(
                            emailColumn,
                            "A user with another first name has this address, and has not signed up. If it is the same"
                                    + " person under another spelling, change the row's first name to the stored one,"
                                    + " or run `user edit --id " + admission.userId() + " --first-name NAME`, and"
                                    + " import again. Anyone else needs an address of their own, or --without-email")));
        } else {
            if (admission.doubt() == Enrolment.Doubt.MEMBERSHIP_ONLY) {
                tally.warn(row, List.of(new Defect(emailColumn, MEMBERSHIP_ONLY)));
            }
            tally.enrolled(admission.outcome());
        }
    }
}
