package cleave.smtlib;

import org.jspecify.annotations.Nullable;

/** A command that cannot be carried out. The message is {@code line:column: cause}. */
public final class ScriptException extends RuntimeException {
  private static final long serialVersionUID = 1;

  private final @Nullable String refusedFeature;

  ScriptException(int line, int column, String cause, @Nullable String refusedFeature) {
    super(line + ":" + column + ": " + cause, null, false, false);
    this.refusedFeature = refusedFeature;
  }

  /** What we lack, if the input may well be legal; null if it is at fault. */
  public @Nullable String refusedFeature() {
    return refusedFeature;
  }
}
