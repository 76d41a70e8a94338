package usersauth.tools.importing;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Locale;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class HeadingTest {

    @ParameterizedTest
    @CsvSource(delimiter = '=', quoteCharacter = '`', textBlock = """
            EMAIL = E-mail 1 - Value; Email1; אימייל / Email; primary_email_address; E-mail 2 Address; Contact Email
            EMAIL = כתובת הדוא"ל שלך; Ваш e-mail; Эл. почта клиента; What is your email address?; MemberEmail; 3. Email *
            FIRST_NAME = Client First Name; שם פרטי (חובה); Имя / First name; FNAME; Given Name; first_name
            LAST_NAME = Family Name; שם המשפחה; Фамилия клиента; Surname / שם משפחה; Фамилия / Last name
            FULL_NAME = Name; שם מלא; שם ומשפחה; Ф.И.О.; ФИО клиента; Имя и фамилия; First and last name; שם המתאמן; Клиент
            PHONE = Mobile Phone; Phone #; מס' טלפון נייד; Моб. тел.; Номер мобильного телефона; טלפון בבית; Contact Number
            BIRTH_DATE = Date of Birth (dd/mm/yyyy); D.O.B.; ת. לידה; Дата рождения клиента; birth_date
            BIRTH_DATE = Birth Day; Day of birth; DOB (day); Date of birth (day/month/year); יום לידה; Число рождения
            BIRTH_MONTH = Birth Month; Month of birth; Birthday month; dob_month; חודש לידה; חודש הלידה; Месяц рождения
            BIRTH_YEAR = Birth Year; Year of Birth; birthdate_year; שנת לידה; שנת הולדת; Год рождения; Дата рождения (год)
            PHONE = Default Address Phone; Address 1 - Phone; Shipping phone number; טלפון למשלוח; Телефон по адресу
            PHONE = SMS; WhatsApp; Whats App phone; Phone / WhatsApp; מספר וואטסאפ; ווטסאפ; טלפון ל-SMS; סמס; СМС; Ватсап; Номер WhatsApp
            PHONE = טלפון 1; נייד 2; Телефон 1; 4) Телефон
            EMAIL = Адрес 2 эл. почты; אימייל 1
            IGNORE = SMS consent; SMS opt-in; Parent WhatsApp; אישור SMS; Согласие на СМС; Emergency WhatsApp
            EMAIL = Частный e-mail; Корпоративная почта; Work Email Address; מייל אישי; כתובת מייל נוספת
            IGNORE = Year; Birth; Birth month and year; Place of birth; Billing Address Phone; Emergency address phone
            GENDER = Gender (M/F); מין; Пол
            NATIONAL_ID = ת.ז. / ID; מספר תעודת זהות; מס' ת"ז; ID Number; ID No.; national_id; Номер теудат зеут
            EMERGENCY_CONTACT_NAME = Emergency Contact; emergency_contact_name; שם איש קשר לחירום; ФИО контактного лица
            EMERGENCY_CONTACT_PHONE = Emergency Contact Number; Emergency #; ICE phone; טלפון לשעת חירום; Телефон для экстренной связи
            EMERGENCY_CONTACT_RELATIONSHIP = Emergency Contact Relationship; קרבת איש קשר; Степень родства
            STATUS = Membership Status; Is Active; סטטוס לקוח; מנוי פעיל; Статус клиента; Состояние абонемента
            IGNORE = ID; Member ID; Member ID Number; Client #; מספר לקוח; Номер карты; Passport number; Member; Address
            IGNORE = Parent Email; Mother's phone; Phone (father); טלפון הורה; שם המאמן; Телефон родителя; טלפון איש קשר
            IGNORE = Last Contact; Last active; First visit; Membership Name; User Name; שם משתמש; Middle Name; Отчество
            IGNORE = Email Status; Subscriber Status; Marital Status; מצב משפחתי; סטטוס דיוור; Статус рассылки; No email
            IGNORE = Phone 1 - Label; E-mail Type; E-mail Display Name; Emergency Contact Email; Role; Is Admin; Business Name
            """)
    void headersOfOtherProducts(Field field, String titles) {
        assertThat(titles.split("; ", -1)).allSatisfy(title -> {
            assertThat(Heading.of(title).field()).isEqualTo(field);
            assertThat(Heading.of(title.toUpperCase(Locale.ROOT)).field()).isEqualTo(field);
        });
    }

    @ParameterizedTest
    @CsvSource(delimiter = '=', quoteCharacter = '`', textBlock = """
            true = Parent Phone; Parent/Guardian Phone Number; Mother's mobile; Phone (father); Parent 1 Cell; Mom's cell
            true = Guardian contact number; Parent or guardian phone; Parent WhatsApp; parent_phone; Dad phone #
            true = טלפון הורה; טלפון הורים; נייד אמא; נייד האם; טל' אב; טלפון הורה 2; מספר הטלפון של ההורה; פלאפון אבא
            true = Телефон родителя; Тел. мамы; Номер телефона папы; Моб. матери; Контактный телефон родителей
            true = Телефон законного представителя; Телефон (мама); Телефон одного из родителей
            false = Phone; Parent; Parent Email; Parent name; Parent ID number; Coach phone; Spouse's phone; Child's phone
            false = Emergency parent phone; Parent SMS consent; שם האם; טלפון מאמן; ФИО родителя; Телефон тренера
            """)
    void aParentsPhone(boolean is, String titles) {
        assertThat(titles.split("; ", -1))
                .allSatisfy(
                        title -> assertThat(Heading.of(title).isParentsPhone()).isEqualTo(is));
    }

    @ParameterizedTest
    @CsvSource({
        "Ф. И. О.,true",
        "Фамилия и имя,true",
        "שם משפחה ופרטי,true",
        "FIO,true",
        "Имя Фамилия,false",
        "שם מלא,false"
    })
    void theHeaderSaysWhichNameComesFirst(String title, boolean surnameFirst) {
        assertThat(Heading.of(title).field()).isEqualTo(Field.FULL_NAME);
        assertThat(Heading.of(title).putsSurnameFirst()).isEqualTo(surnameFirst);
    }
}
