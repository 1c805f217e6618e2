/** The assertion stack and the life of a query, for both the shell and the public API. */
package cleave.session;
