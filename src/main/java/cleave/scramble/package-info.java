/**
 * Seeded changes that keep the meaning of a query and alter the course of its search: on terms for
 * the solver's own portfolios, and on SMT-LIB text for the stand-alone scrambler.
 */
package cleave.scramble;
