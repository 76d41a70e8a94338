package usersauth.tools.check;

import java.util.List;

/** What one reading of some items showed. Another with the same fingerprint saw the same items. */
record Look(String fingerprint, List<Fault> faults) {}
