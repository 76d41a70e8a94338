package usersauth.tools.importing.sheet;

import java.io.FilterReader;
import java.io.IOException;
import java.io.Reader;
import java.util.List;
import usersauth.tools.support.Stop;

/** How large the parts of a file may be. Each is checked while reading, before it could fill a 128 MB heap. */
final class Limits {
    /** Excel's own limits. */
    static final int CELL_LENGTH = 32_767;

    static final int COLUMNS = 16_384;
    static final int ROW_LENGTH = 1_000_000;
    static final long MEGABYTE = 1 << 20;
    static final long INFLATED_BYTES = 256 * MEGABYTE;

    private Limits() {}

    static void checkRow(long line, List<String> cells) {
        long length = 0;
        for (int i = 0; i < cells.size(); i++) {
            length += cells.get(i).length();
            if (cells.get(i).length() > CELL_LENGTH) {
                throw new Stop("line %d, column %s: the cell is longer than the limit of 32,767 characters"
                        .formatted(line, Row.letters(i)));
            }
        }
        if (length > ROW_LENGTH || cells.size() > COLUMNS) {
            throw hugeRow("line " + line);
        }
    }

    static Stop hugeRow(String place) {
        return new Stop(place + " has a huge cell, or is past the limit of 1,000,000 characters or 16,384 cells a row");
    }

    static void checkInflated(long bytes) {
        if (bytes > INFLATED_BYTES) {
            throw new Stop("the workbook inflates past the limit of 256 MB; save the members' sheet alone, or as CSV");
        }
    }

    /** For what a workbook's format makes us hold all at once. The rest of the heap is for the addresses seen. */
    static void checkHeld(long bytes) {
        long limit = Runtime.getRuntime().maxMemory() / 2;
        if (bytes > limit) {
            throw new Stop(("the workbook's text inflates past the limit of %d MB, half of Java's heap;"
                            + " save it as CSV, or raise the heap, as in JAVA_OPTS=-Xmx1g")
                    .formatted(limit / MEGABYTE));
        }
    }

    /** Keeps a parser from gathering more than a row's worth of text before it hands anything over. */
    static final class Leash extends FilterReader {
        static final class Strained extends RuntimeException {}

        private long sinceSlack;

        Leash(Reader in) {
            super(in);
        }

        void slacken() {
            sinceSlack = 0;
        }

        @Override
        public int read(char[] buffer, int offset, int length) throws IOException {
            int read = super.read(buffer, offset, length);
            sinceSlack += read;
            if (sinceSlack > ROW_LENGTH) {
                throw new Strained();
            }
            return read;
        }
    }
}
