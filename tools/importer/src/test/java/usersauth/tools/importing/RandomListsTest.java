package usersauth.tools.importing;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.time.format.DateTimeFormatter;
import java.util.ArrayList;
import java.util.Collections;
import java.util.EnumMap;
import java.util.EnumSet;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Random members in random layouts, some of them spoiled: each value reaches its own person, or its row is reported. */
class RandomListsTest {
    private static final int LISTS = Integer.getInteger("lists", 300);
    private static final String REFUSED = "refused";
    private static final String SKIPPED = "skipped";

    private enum Column {
        EMAIL("Email;E-mail 1 - Value;דוא\"ל;אימייל / Email;Эл. почта"),
        FIRST("First Name;Given name;שם פרטי;Имя"),
        LAST("Last Name;Surname;שם משפחה;Фамилия"),
        PHONE("Mobile;Cell phone;טלפון נייד;Моб. телефон"),
        BORN("DOB;Birthday;תאריך לידה;Дата рождения"),
        GENDER("Sex;מגדר;Пол"),
        CONTACT("Emergency contact;איש קשר לחירום;Контактное лицо"),
        CONTACT_PHONE("Emergency phone;טלפון חירום;Телефон контактного лица"),
        ID("ת.ז.;National ID;Теудат зеут"),
        FULL("Full name;Name;שם מלא;Имя и фамилия"),
        FIO("ФИО;Ф.И.О.;Фамилия, имя"),
        STATUS("Status;סטטוס מנוי;Статус клиента"),
        NOTES("Notes;הערות;Примечание"),
        DECOY_PHONE("Mother's phone;טלפון הורה;Телефон тренера"),
        DECOY_NAME("Coach name;שם המאמן;Имя родителя");

        final String titles;

        Column(String titles) {
            this.titles = titles;
        }
    }

    @Test
    void eachValueReachesItsOwnPersonOrIsReported(@TempDir Path folder) throws IOException {
        for (int seed = 0; seed < LISTS; seed++) {
            Layout layout = new Layout(new Random(seed * 7919L));
            ListFormat format = List.of(ListFormat.values()).get(seed % ListFormat.values().length);
            Path file = Files.write(folder.resolve("list"), format.write(layout.rows, layout.random));

            List<String> read = Reading.of(file).rows().stream()
                    .filter(row -> !row.contains(" warning "))
                    .map(row -> row.replaceFirst("^(\\d+ (refused|skipped)) .*", "$1"))
                    .toList();

            assertThat(read)
                    .as("seed %d, %s: %s", seed, format, layout.rows)
                    .isEqualTo(layout.expected.entrySet().stream()
                            .map(row -> row.getKey() + " " + row.getValue())
                            .toList());
        }
    }

    private static final class Layout {
        final Random random;
        final List<List<String>> rows = new ArrayList<>();
        final Map<Integer, String> expected = new TreeMap<>();
        private final List<Column> columns = new ArrayList<>(List.of(Column.EMAIL));
        private final DateTimeFormatter dates;

        Layout(Random random) {
            this.random = random;
            this.dates =
                    DateTimeFormatter.ofPattern(one("uuuu-MM-dd;dd/MM/uuuu;M/d/uuuu;d.M.uuuu;d MMM uuuu"), Locale.US);
            columns.addAll(List.of(List.of(Column.FIRST, Column.LAST), List.of(Column.FULL), List.of(Column.FIO))
                    .get(random.nextInt(3)));
            Stream.of(
                            Column.PHONE,
                            Column.BORN,
                            Column.GENDER,
                            Column.ID,
                            Column.STATUS,
                            Column.NOTES,
                            Column.DECOY_PHONE,
                            Column.DECOY_NAME)
                    .filter(column -> random.nextInt(3) > 0)
                    .forEach(columns::add);
            if (random.nextBoolean()) {
                columns.addAll(List.of(Column.CONTACT, Column.CONTACT_PHONE));
            }
            Collections.shuffle(columns, random);
            if (random.nextBoolean()) {
                rows.add(List.of(one("Members of 2025;דוח מתאמנים;Список клиентов")));
            }
            List<String> header =
                    columns.stream().map(column -> one(column.titles)).toList();
            rows.add(header);
            // The first two are whole: they prove the order of the dates, and that the IDs are IDs.
            IntStream.range(0, 3 + random.nextInt(8)).forEach(number -> {
                if (number > 0 && random.nextInt(8) == 0) {
                    rows.add(random.nextBoolean() ? header : List.of("", ""));
                }
                addSomebody(number, number < 2 ? -1 : random.nextInt(12));
            });
            if (random.nextBoolean()) {
                rows.add(List.of(one("Total;סה\"כ;Итого"), "7"));
            }
        }

        private void addSomebody(int number, int fate) {
            Map<Column, String> right = new EnumMap<>(Column.class);
            Map<Column, String> cells = person(number, one("Noa;נועה;Анна;Jean-Luc;ג'ני"), right);
            Column victim = columns.get(random.nextInt(columns.size()));
            if (fate == 0 && columns.contains(Column.STATUS)) {
                cells.put(Column.STATUS, one("Cancelled;לא פעיל;Истёк"));
                add(cells, SKIPPED);
            } else if (fate == 1) {
                add(cells, REFUSED);
                add(person(number, "Sibling", right), REFUSED);
            } else if (fate == 2) {
                add(cells, SKIPPED);
                add(person(number, right.get(Column.FIRST), right), describe(right));
            } else if (fate == 3
                    && Set.of(Column.EMAIL, Column.PHONE, Column.BORN, Column.GENDER)
                            .contains(victim)) {
                cells.put(victim, one("#REF!;ask at the desk;9.72522E+11"));
                add(cells, REFUSED);
            } else {
                if (fate > 8
                        && Set.of(Column.PHONE, Column.BORN, Column.GENDER, Column.ID)
                                .contains(victim)) {
                    cells.put(victim, one(";-;N/A;לא ידוע;не указано"));
                    right.remove(victim);
                }
                add(cells, describe(right));
            }
        }

        private Map<Column, String> person(int number, String first, Map<Column, String> right) {
            String last = one("Levi;לוי;Иванова;O'Hara");
            String phone = "52" + (1_000_000 + random.nextInt(9_000_000));
            String contactPhone = "54" + (1_000_000 + random.nextInt(9_000_000));
            LocalDate born = LocalDate.of(
                    1950 + random.nextInt(50), 1 + random.nextInt(12), number == 0 ? 25 : 1 + random.nextInt(28));
            boolean female = random.nextBoolean();
            right.put(Column.EMAIL, "p" + number + "@example.com");
            right.put(Column.FIRST, first);
            right.put(Column.LAST, last);
            right.put(Column.PHONE, "+972" + phone);
            right.put(Column.BORN, born.toString());
            right.put(Column.GENDER, female ? "female" : "male");
            right.put(Column.CONTACT, one("Rina Gal;דן;Вера"));
            right.put(Column.CONTACT_PHONE, "+972" + contactPhone);
            right.put(Column.ID, nationalId(number));
            Map<Column, String> cells = new EnumMap<>(right);
            cells.put(Column.EMAIL, one("%s; %s ;Somebody <%s>;mailto:%s").replace("%s", right.get(Column.EMAIL)));
            cells.put(Column.FULL, random.nextInt(4) == 0 ? last + ", " + first : first + " " + last);
            cells.put(Column.FIO, last + " " + first + one("; Сергеевна; Ильич"));
            cells.put(Column.PHONE, one("0;;+972 ;972") + phone);
            cells.put(Column.CONTACT_PHONE, "0" + contactPhone + one(";, 03-5550100"));
            cells.put(Column.BORN, dates.format(born));
            cells.put(Column.GENDER, one(female ? "F;נקבה;жен." : "Male;ז;М"));
            cells.put(Column.STATUS, one("Active;פעיל;Действует"));
            cells.put(Column.NOTES, one(";pays cash, monthly;72\" tall;a|b & c;write to boss@example.com"));
            cells.put(Column.DECOY_PHONE, "0505550000");
            cells.put(Column.DECOY_NAME, "Decoy");
            return cells;
        }

        private void add(Map<Column, String> cells, String result) {
            rows.add(columns.stream().map(cells::get).toList());
            expected.put(rows.size(), result);
        }

        private String describe(Map<Column, String> right) {
            Set<Column> present = new HashSet<>(columns);
            present.addAll(List.of(Column.FIRST, Column.LAST));
            return EnumSet.range(Column.EMAIL, Column.ID).stream()
                    .map(column -> (column == Column.ID ? "|" : "")
                            + (present.contains(column) ? right.getOrDefault(column, "") : ""))
                    .collect(Collectors.joining("|"))
                    .replaceFirst("\\|+$", "");
        }

        private String one(String choices) {
            String[] all = choices.split(";", -1);
            return all[random.nextInt(all.length)];
        }

        private static String nationalId(int number) {
            String digits = "0" + (3_141_592 + number * 1013);
            int sum = IntStream.range(0, 8)
                    .map(i -> (digits.charAt(i) - '0') * (i % 2 + 1))
                    .map(weighted -> weighted / 10 + weighted % 10)
                    .sum();
            return digits + (10 - sum % 10) % 10;
        }
    }
}
