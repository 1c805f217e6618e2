package cleave.api;

/** Input that the solver cannot take: malformed, ill-sorted, unsupported or a bad option. */
public final class SolverException extends RuntimeException {
  private static final long serialVersionUID = 1;

  SolverException(RuntimeException cause) {
    super(cause.getMessage(), cause);
  }

  SolverException(String message) {
    super(message);
  }
}
