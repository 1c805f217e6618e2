package cleave.term;

/** Well-formed input outside the implemented theories. The message names the feature. */
public final class UnsupportedFeatureException extends RuntimeException {
  private static final long serialVersionUID = 1;

  public UnsupportedFeatureException(String message) {
    super(message);
  }
}
