/**
 * What the layer's packages share and do not offer to anybody else. Any release may change it.
 * May import support.
 */
package usersauth.internal;
