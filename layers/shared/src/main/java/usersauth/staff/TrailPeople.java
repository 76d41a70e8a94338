package usersauth.staff;

import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Stream;
import usersauth.account.AccountStore;
import usersauth.audit.AuditRecord;
import usersauth.membership.Member;
import usersauth.membership.MemberStore;
import usersauth.support.Actor;
import usersauth.support.Parallel;

/** Says who the ids in a gym's trail are, as far as its staff may see them now. */
public final class TrailPeople {
    private final AccountStore store;
    private final MemberStore members;

    public TrailPeople(AccountStore store, MemberStore members) {
        this.store = store;
        this.members = members;
    }

    /** By the id in the entries, which need not be the member's any more. */
    public Map<String, Member> in(List<AuditRecord> entries, Authority caller) {
        String gym = caller.managing().organizationId();
        List<String> ids = entries.stream()
                .flatMap(each -> Stream.of(
                        each.entry().userId(),
                        each.actor().type() == Actor.Type.USER ? each.actor().id() : null))
                .filter(Objects::nonNull)
                .distinct()
                .toList();
        Map<String, Member> people = new TreeMap<>(members.members(gym, ids));
        List<String> gone = ids.stream().filter(id -> !people.containsKey(id)).toList();
        List<Optional<Member>> holders = Parallel.map(gone, id -> Members.holderOf(store, id, gym));
        for (int i = 0; i < gone.size(); i++) {
            String id = gone.get(i);
            holders.get(i).ifPresent(member -> people.put(id, member));
        }
        return people;
    }
}
