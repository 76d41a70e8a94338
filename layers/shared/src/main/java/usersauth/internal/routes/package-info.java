/**
 * Routes that a function serves beside its main one.
 * May import http.
 */
package usersauth.internal.routes;
