package cleave.preprocess;

import cleave.term.Term;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Formulas that were preprocessed together. Layers form a persistent stack, so successive problems
 * share their common part and an engine can tell by identity what it has encoded already.
 */
public final class Layer {
  private final @Nullable Layer below;
  private final int depth;
  private final int scope;
  private final List<Term> formulas;
  private final List<ModelRepair> repairs;

  Layer(@Nullable Layer below, int scope, List<Term> formulas, List<ModelRepair> repairs) {
    this.below = below;
    this.depth = below == null ? 0 : below.depth + 1;
    this.scope = scope;
    this.formulas = List.copyOf(formulas);
    this.repairs = List.copyOf(repairs);
  }

  public @Nullable Layer below() {
    return below;
  }

  /** The number of layers below this one. */
  public int depth() {
    return depth;
  }

  /** The assertion level. Layers of one level leave together, and those of level 0 never do. */
  public int scope() {
    return scope;
  }

  public List<Term> formulas() {
    return formulas;
  }

  List<ModelRepair> repairs() {
    return repairs;
  }
}
