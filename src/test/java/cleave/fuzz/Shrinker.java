package cleave.fuzz;

import cleave.fuzz.Script.Step;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.Supplier;

/**
 * Makes a failing script smaller while it keeps failing: drops commands in ever smaller chunks
 * (Zeller's delta debugging) and replaces terms by their subterms of the same sort.
 */
final class Shrinker {
  private final Predicate<Script> fails;
  private final long deadline;
  private Script best;

  private Shrinker(Script script, Predicate<Script> fails, long seconds) {
    this.fails = fails;
    deadline = System.nanoTime() + seconds * 1_000_000_000L;
    best = script;
  }

  static Script shrink(Script script, Predicate<Script> fails, long seconds) {
    Shrinker shrinker = new Shrinker(script, fails, seconds);
    for (Script before = null; !shrinker.best.equals(before); ) {
      before = shrinker.best;
      shrinker.round();
    }
    return shrinker.best;
  }

  private void round() {
    dropFrom(() -> best.steps(), steps -> new Script(best.options(), best.sorts(), steps));
    dropFrom(() -> best.options(), options -> new Script(options, best.sorts(), best.steps()));
    dropFrom(() -> best.sorts(), sorts -> new Script(best.options(), sorts, best.steps()));
    for (int i = 0; i < best.steps().size(); i++) {
      while (simplifyStep(i)) {
        // Each success has made the step smaller.
      }
    }
  }

  private <T> void dropFrom(Supplier<List<T>> current, Function<List<T>, Script> rebuild) {
    for (int chunk = Math.max(1, current.get().size() / 2); chunk > 0; chunk /= 2) {
      for (int end = current.get().size(); end > 0; end -= chunk) {
        List<T> fewer = new ArrayList<>(current.get());
        fewer.subList(Math.max(0, end - chunk), end).clear();
        attempt(rebuild.apply(fewer));
      }
    }
  }

  private boolean simplifyStep(int index) {
    for (Step simpler : simplifications(best.steps().get(index))) {
      List<Step> steps = replace(best.steps(), index, simpler);
      if (attempt(new Script(best.options(), best.sorts(), steps))) {
        return true;
      }
    }
    return false;
  }

  private static List<Step> simplifications(Step step) {
    List<Step> simpler = new ArrayList<>();
    if (!step.name().isEmpty()) {
      simpler.add(new Step(step.kind(), step.formulas(), ""));
    }
    if (step.kind() == Script.Kind.ASSERT) {
      for (Expr formula : simplifications(step.formulas().get(0))) {
        simpler.add(new Step(step.kind(), List.of(formula), step.name()));
      }
    } else {
      for (int i = 0; i < step.formulas().size(); i++) {
        List<Expr> fewer = new ArrayList<>(step.formulas());
        fewer.remove(i);
        simpler.add(new Step(step.kind(), fewer, ""));
      }
    }
    return simpler;
  }

  private static List<Expr> simplifications(Expr expr) {
    List<Expr> simpler = new ArrayList<>();
    for (Expr arg : expr.args()) {
      arg.forEachNode(
          node -> {
            if (node.sort().equals(expr.sort()) && !simpler.contains(node)) {
              simpler.add(node);
            }
          });
    }
    for (int i = 0; i < expr.args().size(); i++) {
      for (Expr arg : simplifications(expr.args().get(i))) {
        simpler.add(new Expr(expr.operator(), replace(expr.args(), i, arg)));
      }
    }
    return simpler;
  }

  private boolean attempt(Script candidate) {
    if (System.nanoTime() - deadline > 0 || !fails.test(candidate)) {
      return false;
    }
    best = candidate;
    return true;
  }

  private static <T> List<T> replace(List<T> list, int index, T element) {
    List<T> copy = new ArrayList<>(list);
    copy.set(index, element);
    return copy;
  }
}
