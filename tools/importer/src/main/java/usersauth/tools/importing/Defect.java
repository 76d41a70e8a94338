package usersauth.tools.importing;

/** What is wrong with a cell. A cause never quotes it, since it could be a national ID in the wrong column. */
record Defect(int column, String cause) {
    String describe(Columns columns) {
        return columns.name(column) + ": " + cause;
    }
}
