package cleave.api;

import java.util.ArrayList;
import java.util.List;

/** The example in {@code docs/api.md}. */
final class Example {
  private Example() {}

  static List<String> run() {
    List<String> report = new ArrayList<>();
    try (Solver solver = new Solver()) {
      solver.setOption("tlimit-per", "10000");
      Expr x = solver.declare("x", "Int");
      Expr y = solver.declare("y", "Int");
      solver.add(solver.apply("=", solver.apply("+", x, y), solver.integer(10)), "sum");
      solver.add(solver.parse("(= (- x y) 4)"));
      if (solver.check() == Result.SAT) {
        report.add("x = " + solver.value(x) + ", y = " + solver.value(y)); // x = 7, y = 3
      }

      solver.push();
      solver.run("(assert (! (< x 5) :named small))");
      if (solver.check() == Result.UNSAT) {
        report.add("core: " + solver.unsatCore()); // core: [sum, small]
      }
      solver.pop();
    }
    return report;
  }
}
