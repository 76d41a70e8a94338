package usersauth.tools.doctor;

/** What one check found. It never holds a secret, a token or a personal value. */
record Finding(Verdict verdict, String detail) {
    enum Verdict {
        OK("ok"),
        SKIPPED("skip"),
        FAILED("FAIL");

        final String label;

        Verdict(String label) {
            this.label = label;
        }
    }

    static Finding ok(String detail) {
        return new Finding(Verdict.OK, detail);
    }

    static Finding skipped(String why) {
        return new Finding(Verdict.SKIPPED, why);
    }

    static Finding failed(String problem, String remedy) {
        return new Finding(Verdict.FAILED, problem + ". Remedy: " + remedy);
    }
}
