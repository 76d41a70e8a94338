/**
 * Reads rows of text from CSV, workbooks, HTML and XML, and knows nothing of members.
 * May import the layer, and of the tools support.
 */
package usersauth.tools.importing.sheet;
