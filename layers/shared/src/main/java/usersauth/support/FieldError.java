package usersauth.support;

public record FieldError(String field, Flaw flaw) {}
