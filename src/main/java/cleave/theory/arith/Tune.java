package cleave.theory.arith;

final class Tune {
  static int get(String n, int d) {
    return Integer.getInteger(n, d);
  }
}
