package usersauth.tools.migration;

import java.util.LinkedHashSet;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Predicate;
import software.amazon.awssdk.awscore.exception.AwsServiceException;
import usersauth.account.Account;
import usersauth.account.AccountStore;
import usersauth.account.Change;
import usersauth.account.Login;
import usersauth.account.MergedRecord;
import usersauth.account.Stored;
import usersauth.account.TableFormat;
import usersauth.account.User;
import usersauth.dynamo.Item;
import usersauth.dynamo.ItemReader;
import usersauth.internal.Step;
import usersauth.lambda.Wiring;
import usersauth.membership.ListedGym;
import usersauth.membership.Membership;
import usersauth.membership.Offer;
import usersauth.membership.OfferCheck;
import usersauth.profile.Profile;
import usersauth.profile.ProfileField;
import usersauth.support.Conflict;
import usersauth.support.Parallel;
import usersauth.support.Text;
import usersauth.tools.operator.Patience;
import usersauth.tools.operator.Scans;
import usersauth.tools.support.Progress;
import usersauth.tools.support.Stop;

/**
 * Brings the table to today's format while the service runs. Each step is an ordinary change, and a user is marked as
 * done in the last one, so a run that breaks off is simply repeated.
 */
public final class Migration {
    private final Wiring wiring;
    private final AccountStore store;
    private final Survey survey;
    private final AddressRepair addresses;
    private final InvitationRepair invitations;

    private Migration(Wiring wiring, Survey survey, Consumer<String> notes) {
        this.wiring = wiring;
        this.store = wiring.store();
        this.survey = survey;
        this.addresses = new AddressRepair(wiring, survey, notes);
        this.invitations = new InvitationRepair(wiring, survey);
    }

    /** Reports its progress on standard error. */
    public static void runIfDue(Wiring wiring, Survey survey) {
        if (survey.isDue()) {
            System.err.println(
                    survey.userCount() == 0
                            ? "Migrating the table to format " + TableFormat.CURRENT + "."
                            : "Migrating " + survey.userCount() + " users to format " + TableFormat.CURRENT + ".");
            Progress progress = new Progress(survey.userCount());
            new OfferRepair(wiring, survey, progress::say).run();
            new Migration(wiring, survey, progress::say).run(progress::step);
            survey.counts.run(wiring.staff().index(), progress::say);
            survey.lists.run(wiring);
            survey.lifeCycle.run(wiring);
        }
        if (!survey.marked) {
            mark(wiring);
        }
    }

    /** Adds the offers that a migration would leave unsettled to the survey's, and writes nothing. */
    public static void preview(Wiring wiring, Survey survey) {
        survey.offersWithoutGiver.stream()
                .filter(offered -> Membership.BY_UNKNOWN.equals(OfferCheck.giverInTrail(offered, wiring.store())))
                .forEach(survey.unsettledOffers::add);
    }

    /**
     * For the commands that list members or give a gym staff: a table that no earlier format wrote needs no migration. On
     * any other, the scan ends at the first such user, and the member lists wait.
     */
    public static void markIfNew(Wiring wiring) {
        try {
            if (!wiring.staff().store().isMigrated()) {
                Scans.of(wiring.table(), "attribute_exists(accepted_versions)")
                        .map(item -> (User) ItemReader.read(item))
                        .filter(User::awaitsMigration)
                        .findFirst()
                        .ifPresentOrElse(wiring.staff().store()::noteFormatOf, () -> mark(wiring));
            }
        } catch (AwsServiceException e) {
            // An operator who may not scan can still do the rest. An outage stops the command before it changes
            // anything.
            if (!"AccessDeniedException".equals(e.awsErrorDetails().errorCode())) {
                throw e;
            }
            System.err.println(
                    "The table could not be scanned; run ./users-auth doctor to see whether a migration is due.");
        }
    }

    /** For the commands that write gyms' records. */
    public static void requireDone(Wiring wiring, boolean dryRun) {
        if (!dryRun) {
            markIfNew(wiring);
        }
        if (wiring.staff().store().mayLackMembers("")) {
            throw new Stop("the table is in an earlier format; run ./users-auth migrate first");
        }
    }

    private static void mark(Wiring wiring) {
        Step.once(() -> {
            if (wiring.staff().store().format() < TableFormat.CURRENT) {
                wiring.store()
                        .commit(new Change(wiring.clock().instant())
                                .overwrite(new TableFormat(TableFormat.CURRENT, Stored.NEW)));
            }
        });
    }

    private void run(Runnable afterEachUser) {
        survey.strayTasks.forEach(this::moveTask);
        survey.unlistedGyms.forEach(
                gym -> store.commit(new Change(wiring.clock().instant()).overwrite(new ListedGym(gym))));
        survey.unfinishedMerges.forEach(this::finishMerge);
        if (survey.oldPace) {
            invitations.repairPace();
        }
        // Waiting people get their records first, since an address that Clerk lists may then merge them into somebody.
        repair(userId -> !survey.signedUp.contains(userId), afterEachUser);
        repair(survey.signedUp::contains, afterEachUser);
    }

    private void repair(Predicate<String> chosen, Runnable afterEachUser) {
        for (String userId : survey.users.stream().filter(chosen).toList()) {
            Conflict.retryEachStep(() -> noteAddress(userId));
            addresses.repair(userId);
            invitations.repair(userId);
            wiring.erasure().repair(userId);
            clean(userId);
        }
        Set<String> all = new LinkedHashSet<>(survey.users);
        all.addAll(survey.earlierUsers);
        // Staff wait for this, and it asks nothing of Clerk, so users are done side by side.
        Parallel.map(all.stream().filter(chosen).toList(), userId -> {
            Patience.with(() -> {
                new RecordRepair(wiring, userId).run();
                wiring.staff().index().refresh(userId);
                return userId;
            });
            afterEachUser.run();
            return userId;
        });
    }

    /** Format 1's writer drops the mark of a merge, and may file a subscription under the old id. */
    private void finishMerge(MergedRecord merge) {
        Conflict.retry(conflicts -> {
            User record = store.get(merge.mergedUserId(), Account.Scope.SUMMARY).user();
            store.commit(new Change(wiring.clock().instant()).put(record.mergedInto(merge.userId())));
            return record;
        });
        wiring.merge().moveBelongings(merge.mergedUserId());
        Account heir = store.survivor(store.get(merge.userId(), Account.Scope.SUMMARY), Account.Scope.SUMMARY);
        if (heir.user().lifetime().erasedAt() != null) {
            wiring.erasure().erase(merge.mergedUserId());
        }
    }

    /** Format 1 did not note which address a gym gave. It is known only where the gym can see the user's own. */
    private boolean noteAddress(String userId) {
        Account account = store.get(userId, Account.Scope.SUMMARY);
        Login login = account.user().login();
        Change change = new Change(wiring.clock().instant());
        for (Membership membership : account.all(Membership.class)) {
            if (account.user().isLive()
                    && login.email() != null
                    && membership.offer().equals(Offer.vouched(null))
                    && (membership.isHeld() || !login.isLinked())) {
                change.tryTo(() -> change.put(membership.with(Offer.vouched(login.email()))));
            }
        }
        boolean any = !change.actions().isEmpty();
        if (any) {
            store.commit(change.put(account.user()).listedAlready(userId));
        }
        return any;
    }

    private void clean(String userId) {
        Conflict.retry(conflicts -> {
            User user = store.get(userId, Account.Scope.SUMMARY).user();
            Profile cleaned = cleaned(user.profile());
            if (user.isLive() && !cleaned.equals(user.profile())) {
                store.commit(new Change(wiring.clock().instant()).update(user, user.with(cleaned)));
            }
            return user;
        });
    }

    /** The task is written before its old item goes, so at worst it is done twice, as any task may be. */
    private void moveTask(Item stray) {
        store.commit(new Change(wiring.clock().instant()).enqueue(ItemReader.task(stray)));
        wiring.table()
                .client()
                .deleteItem(delete -> delete.tableName(wiring.table().name())
                        .key(Map.of(
                                "pk",
                                stray.attributes().get("pk"),
                                "sk",
                                stray.attributes().get("sk"))));
    }

    /** Only cleaned, never checked again: a value that today's rules would refuse is still the person's. */
    private static Profile cleaned(Profile profile) {
        Profile next = profile;
        for (Map.Entry<ProfileField, String> value : profile.values().entrySet()) {
            boolean phone =
                    value.getKey() == ProfileField.PHONE || value.getKey() == ProfileField.EMERGENCY_CONTACT_PHONE;
            next = next.with(value.getKey(), phone ? Text.figures(value.getValue()) : Text.clean(value.getValue()));
        }
        return next;
    }
}
