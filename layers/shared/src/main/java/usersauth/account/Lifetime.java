package usersauth.account;

import java.time.Instant;
import org.jspecify.annotations.Nullable;

public record Lifetime(
        Instant createdAt,
        Instant updatedAt,
        @Nullable Instant deletedAt,
        @Nullable Instant erasedAt) {}
