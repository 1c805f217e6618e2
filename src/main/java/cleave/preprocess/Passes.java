package cleave.preprocess;

import java.util.List;

/** The passes, in the order in which they run. */
final class Passes {
  private Passes() {}

  static List<Pass> forGoal(Goal goal) {
    return List.of(new SolveEqualities());
  }
}
