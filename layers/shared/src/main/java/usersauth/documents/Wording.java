package usersauth.documents;

import usersauth.support.Digests;

/** Plain text as an owner typed it, so text wherever it is shown. The title is one line. */
public record Wording(String title, String body) {
    /** Stands for words that the table no longer has. No text is empty. */
    static final Wording LOST = new Wording("", "");

    /** Of the title, a line feed and the body, in UTF-8. */
    public String sha256() {
        return Digests.sha256(title + "\n" + body);
    }
}
