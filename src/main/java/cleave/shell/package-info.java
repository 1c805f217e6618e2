/** The SMT-LIB command interpreter, and the REPL that wraps it for people at a terminal. */
package cleave.shell;
