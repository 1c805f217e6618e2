/** The {@code cleave} command: its flags and those of z3 and cvc5, exit codes, the time limit. */
package cleave.cli;
