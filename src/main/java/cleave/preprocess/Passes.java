package cleave.preprocess;

import java.util.ArrayList;
import java.util.List;

/** The passes, in the order in which they run. */
final class Passes {
  private Passes() {}

  static List<Pass> forGoal(Goal goal) {
    Survey survey = new Survey(goal);
    List<Pass> passes = new ArrayList<>();
    passes.add(new SolveEqualities());
    if (survey.hasArray) {
      passes.add(new ExpandReads());
    }
    if (survey.hasEquality) {
      passes.add(new CommonEqualities());
    }
    if (survey.hasNumbers) {
      addNumericPasses(survey, passes);
    }
    if (goal.isWholeProblem()) {
      passes.add(new Unconstrained());
      if (survey.hasUninterpretedSort) {
        passes.add(new BreakSymmetry());
      }
    }
    if (survey.hasUninterpretedSort) {
      passes.add(new ExpandTables());
    }
    if (survey.hasGeneralSum) {
      passes.add(new LearnBounds());
      passes.add(new PseudoBoolean());
    }
    return passes;
  }

  private static void addNumericPasses(Survey survey, List<Pass> passes) {
    if (survey.hasEquality) {
      passes.add(new SolveCases());
    }
    passes.add(new LiftItes());
    if (survey.hasGeneralSum && !survey.hasSharedNumber) {
      passes.add(new FactorItes());
    }
  }
}
