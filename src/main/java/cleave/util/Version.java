package cleave.util;

/** The release of Cleave. */
public final class Version {
  public static final String NUMBER = "0.1.0";

  private Version() {}
}
