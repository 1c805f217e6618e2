package cleave.engine;

/** A model, core or lemma failed the check that the user asked for: a bug in the solver. */
public final class SelfCheckException extends RuntimeException {
  private static final long serialVersionUID = 1;

  public SelfCheckException(String message) {
    super(message);
  }
}
