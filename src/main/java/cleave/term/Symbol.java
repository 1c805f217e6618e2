package cleave.term;

import java.util.List;
import org.jspecify.annotations.Nullable;

/** An uninterpreted constant or function. Each declaration is its own symbol, whatever its name. */
public final class Symbol {
  private static final Symbol DIVIDE_BY_ZERO = internal("/0", List.of(Sort.REAL), Sort.REAL);
  private static final Symbol DIV_BY_ZERO = internal("div0", List.of(Sort.INT), Sort.INT);
  private static final Symbol MOD_BY_ZERO = internal("mod0", List.of(Sort.INT), Sort.INT);

  private final String name;
  private final List<Sort> domain;
  private final Sort range;
  private final boolean internal;

  private Symbol(String name, List<Sort> domain, Sort range, boolean internal) {
    this.name = name;
    this.domain = List.copyOf(domain);
    this.range = range;
    this.internal = internal;
  }

  public static Symbol declared(String name, List<Sort> domain, Sort range) {
    return new Symbol(name, domain, range, false);
  }

  /** A symbol that the solver made up, which must never reach the user. */
  public static Symbol internal(String name, List<Sort> domain, Sort range) {
    return new Symbol(name, domain, range, true);
  }

  /**
   * SMT-LIB leaves {@code /}, {@code div} and {@code mod} by zero to a function of the dividend.
   */
  public static Symbol divisionByZero(Op division) {
    return division == Op.DIVIDE ? DIVIDE_BY_ZERO : division == Op.DIV ? DIV_BY_ZERO : MOD_BY_ZERO;
  }

  /** The name without quoting bars. */
  public String name() {
    return name;
  }

  public List<Sort> domain() {
    return domain;
  }

  public Sort range() {
    return range;
  }

  public boolean isInternal() {
    return internal;
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return this == other;
  }

  /** The same on every run; internal symbols share names, so they hash by identity. */
  @Override
  public int hashCode() {
    return internal ? System.identityHashCode(this) : name.hashCode();
  }

  @Override
  public String toString() {
    return name;
  }
}
