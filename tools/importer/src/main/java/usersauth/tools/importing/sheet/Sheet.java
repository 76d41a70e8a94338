package usersauth.tools.importing.sheet;

import java.io.IOException;
import java.time.LocalDate;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import usersauth.support.Text;

/** One way to read a file as rows. It can be read any number of times. */
public interface Sheet {
    LocalDate DAY_ZERO = LocalDate.of(1899, 12, 30);
    LocalDate DAY_ZERO_1904 = LocalDate.of(1904, 1, 1);

    /** A sheet's place in a workbook. */
    record Tab(String name, boolean hidden) {
        public String description() {
            return (hidden ? "the hidden sheet \"" : "the sheet \"") + Text.asLine(name, 40) + "\"";
        }
    }

    /** For the operator, who should see what was assumed. */
    String description();

    /** Hands over rows until the visitor returns false. */
    void read(Predicate<Row> visitor) throws IOException;

    default @Nullable Tab tab() {
        return null;
    }

    /** Whether a cell's column is known only by counting separators, so that a missing one shifts the rest. */
    default boolean isDelimited() {
        return false;
    }

    /** The day that a date serial of 0 stands for. */
    default LocalDate dayZero() {
        return DAY_ZERO;
    }
}
