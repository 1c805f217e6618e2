package cleave.session;

/** A model or core failed the check that the user asked for. It is always a bug in the solver. */
public final class SelfCheckException extends RuntimeException {
  private static final long serialVersionUID = 1;

  SelfCheckException(String message) {
    super(message);
  }
}
