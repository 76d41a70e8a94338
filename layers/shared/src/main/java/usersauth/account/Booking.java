package usersauth.account;

/** Bookings belong to the scheduling service. We show and export them, and never change one. */
public record Booking(String userId, String id, String status, long revision) implements Stored {}
