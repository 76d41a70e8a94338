package usersauth.membership;

import com.google.i18n.phonenumbers.NumberParseException;
import com.google.i18n.phonenumbers.PhoneNumberUtil;
import com.google.i18n.phonenumbers.PhoneNumberUtil.PhoneNumberFormat;
import com.google.i18n.phonenumbers.Phonenumber.PhoneNumber;
import java.util.HashSet;
import java.util.Optional;
import java.util.Set;

/** The ways in which a foreign number is dialled, as {@link Positions#subscriberDigits} leaves them. */
final class PhoneForms {
    /** An Israeli number has at most nine digits here, and nearly no other has as few with its country. */
    private static final int MIN_FOREIGN_DIGITS = 10;

    private PhoneForms() {}

    /** These digits; and if they may start with a country, also the number as dialled from abroad and at home. */
    static Set<String> of(String digits) {
        Set<String> forms = new HashSet<>(Set.of(digits));
        foreign(digits).ifPresent(number -> {
            forms.add(format(number, PhoneNumberFormat.E164));
            forms.add(format(number, PhoneNumberFormat.NATIONAL));
            forms.add(PhoneNumberUtil.getInstance().getNationalSignificantNumber(number));
        });
        return forms;
    }

    static String national(String digits) {
        return foreign(digits)
                .map(number -> format(number, PhoneNumberFormat.NATIONAL))
                .orElse(digits);
    }

    private static Optional<PhoneNumber> foreign(String digits) {
        if (digits.length() < MIN_FOREIGN_DIGITS) {
            return Optional.empty();
        }
        PhoneNumberUtil phones = PhoneNumberUtil.getInstance();
        try {
            return Optional.of(phones.parse("+" + digits, null))
                    .filter(number ->
                            phones.isPossibleNumberWithReason(number) == PhoneNumberUtil.ValidationResult.IS_POSSIBLE);
        } catch (NumberParseException e) {
            return Optional.empty();
        }
    }

    private static String format(PhoneNumber number, PhoneNumberFormat format) {
        return Positions.subscriberDigits(PhoneNumberUtil.getInstance().format(number, format));
    }
}
