package usersauth.tools.importing;

import org.jspecify.annotations.Nullable;
import usersauth.account.Email;
import usersauth.profile.NationalId;
import usersauth.profile.Profile;

record Member(Email email, Profile profile, @Nullable NationalId nationalId) {}
