/**
 * A request in, its caller known, and a view or a translated error out.
 * May import account, audit, clerk, device, documents, family, internal, legal, membership, profile, staff, subscription, support.
 */
package usersauth.http;
