package usersauth.tools.importing;

import java.io.IOException;
import java.time.LocalDate;
import java.util.function.Predicate;

/** One way to read a file as rows. It can be read any number of times. */
interface Sheet {

    /** For the operator, who should see what was assumed. */
    String description();

    /** Hands over rows until the visitor returns false. */
    void read(Predicate<Row> visitor) throws IOException;

    /** The day that a date serial of 0 stands for. */
    default LocalDate dayZero() throws IOException {
        return LocalDate.of(1899, 12, 30);
    }
}
