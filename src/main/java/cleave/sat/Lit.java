package cleave.sat;

/** Literals as ints: twice the variable, plus one if negated. Variable 0 is always true. */
public final class Lit {
  public static final int TRUE = 0;
  public static final int FALSE = 1;
  public static final int NONE = -1;

  private Lit() {}

  public static int positive(int variable) {
    return variable << 1;
  }

  public static int of(int variable, boolean value) {
    return variable << 1 | (value ? 0 : 1);
  }

  public static int variable(int literal) {
    return literal >> 1;
  }

  public static int not(int literal) {
    return literal ^ 1;
  }

  public static boolean isNegated(int literal) {
    return (literal & 1) != 0;
  }

  /** The literal itself if {@code value} is true, else its negation. */
  public static int withValue(int literal, boolean value) {
    return value ? literal : literal ^ 1;
  }
}
