package usersauth.tools.importing;

import java.util.HashMap;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import usersauth.membership.Contact;
import usersauth.profile.ProfileField;
import usersauth.tools.support.Stop;

/** The rows of a file that give the same first name and phone. Those without an address are one person, who goes in once. */
final class SharedContacts {
    private static final class Claim {
        /** The row that stands for the person: one with an address, or else the last. */
        int line;

        boolean hasAddress;

        /** Zero until a row has a national ID. */
        int idHash;

        boolean idsDiffer;

        /** Zero until a row has a birth date. */
        int dateHash;

        boolean datesDiffer;
    }

    /** A child may have a parent's first name as well as their phone. */
    private final boolean byDateToo;

    /** By the start of the contact's digest, to keep a few bytes for each. */
    private final Map<Long, Claim> claims = new HashMap<>();

    SharedContacts(boolean byDateToo) {
        this.byDateToo = byDateToo;
    }

    /** For a good row that has a first name and a phone. */
    void claim(Member member, long line) {
        Claim claim = claims.computeIfAbsent(key(member), key -> new Claim());
        if (member.email() != null || !claim.hasAddress) {
            claim.line = (int) line;
            claim.hasAddress = member.email() != null;
        }
        int idHash = member.nationalId() == null
                ? 0
                : Objects.hash(member.nationalId().digits());
        claim.idsDiffer |= idHash != 0 && claim.idHash != 0 && idHash != claim.idHash;
        claim.idHash = claim.idHash == 0 ? idHash : claim.idHash;
        int dateHash = byDateToo ? Objects.hashCode(member.profile().get(ProfileField.BIRTH_DATE)) : 0;
        claim.datesDiffer |= dateHash != 0 && claim.dateHash != 0 && dateHash != claim.dateHash;
        claim.dateHash = claim.dateHash == 0 ? dateHash : claim.dateHash;
    }

    /** For a row without an address that was claimed, once all have been. */
    Verdict judge(Verdict.Admitted admitted, long line, int phoneColumn) {
        Claim claim = claims.get(key(admitted.member()));
        if (claim == null) {
            throw new Stop("the file changed while it was being read; run the import again");
        } else if (claim.idsDiffer) {
            return new Verdict.Refused(
                    List.of(
                            new Defect(
                                    phoneColumn,
                                    "Another row has this first name and phone with another national ID; each needs a phone or an address of their own")));
        } else if (claim.datesDiffer) {
            return new Verdict.Refused(
                    List.of(
                            new Defect(
                                    phoneColumn,
                                    "Another row has this first name and phone with another birth date; each needs a phone of their own")));
        } else if (line != claim.line) {
            return new Verdict.Skipped(
                    "the same first name and phone as another row",
                    List.of(new Defect(
                            phoneColumn,
                            "Line " + claim.line + " has the same first name and phone, and that row wins")));
        }
        return admitted;
    }

    private static long key(Member member) {
        return HexFormat.fromHexDigitsToLong(
                Contact.of("", member.profile()).orElseThrow().plain().digest(), 0, 16);
    }
}
