package cleave.theory.arith;

import cleave.number.Rational;
import java.util.ArrayList;
import java.util.List;

/** {@code Σ coefficients[i] * x[i] <= limit}, or {@code <}, with a naive decision procedure. */
record Inequality(List<Rational> coefficients, Rational limit, boolean isStrict) {
  Inequality negate() {
    return new Inequality(opposite().coefficients, limit.negate(), !isStrict);
  }

  /** The same comparison, the other way round. */
  Inequality opposite() {
    return new Inequality(
        coefficients.stream().map(Rational::negate).toList(), limit.negate(), isStrict);
  }

  boolean holds(List<Rational> point) {
    Rational total = Rational.ZERO;
    for (int i = 0; i < point.size(); i++) {
      total = total.add(coefficients.get(i).multiply(point.get(i)));
    }
    return isStrict ? total.compareTo(limit) < 0 : total.compareTo(limit) <= 0;
  }

  /**
   * Decides a system whose first variables are integers in {@code [-range, range]}: Fourier-Motzkin
   * elimination of the others, then enumeration.
   */
  static boolean isSatisfiable(List<Inequality> system, int variables, int integers, int range) {
    List<Inequality> projected = system;
    for (int variable = integers; variable < variables; variable++) {
      projected = eliminate(projected, variable);
    }
    return hasPoint(projected, new ArrayList<>(), integers, range);
  }

  private static boolean hasPoint(
      List<Inequality> system, List<Rational> point, int integers, int range) {
    if (point.size() == integers) {
      return system.stream().allMatch(inequality -> inequality.holds(point));
    }
    for (int value = -range; value <= range; value++) {
      point.add(Rational.of(value));
      if (hasPoint(system, point, integers, range)) {
        return true;
      }
      point.remove(point.size() - 1);
    }
    return false;
  }

  private static List<Inequality> eliminate(List<Inequality> system, int variable) {
    List<Inequality> result = new ArrayList<>();
    for (Inequality first : system) {
      Rational up = first.coefficients.get(variable);
      if (up.isZero()) {
        result.add(first);
      }
      for (Inequality second : system) {
        Rational down = second.coefficients.get(variable);
        if (up.signum() > 0 && down.signum() < 0) {
          result.add(first.plus(up.divide(down).negate(), second));
        }
      }
    }
    return result;
  }

  Inequality plus(Rational factor, Inequality other) {
    List<Rational> sum = new ArrayList<>();
    for (int i = 0; i < coefficients.size(); i++) {
      sum.add(coefficients.get(i).add(factor.multiply(other.coefficients.get(i))));
    }
    return new Inequality(sum, limit.add(factor.multiply(other.limit)), isStrict || other.isStrict);
  }
}
