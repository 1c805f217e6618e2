package cleave.option;

/** An option that does not exist, or a value that it does not take. The message is for users. */
public final class OptionException extends IllegalArgumentException {
  private static final long serialVersionUID = 1L;

  public OptionException(String message) {
    super(message);
  }
}
