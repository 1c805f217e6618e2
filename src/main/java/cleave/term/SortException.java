package cleave.term;

/** A term or sort that is not well formed. The message is written for the user. */
public final class SortException extends IllegalArgumentException {
  private static final long serialVersionUID = 1;

  public SortException(String message) {
    super(message);
  }
}
