package cleave.engine;

import cleave.option.Style;
import cleave.preprocess.Layer;
import cleave.preprocess.Problem;
import cleave.sat.Lit;
import cleave.sat.SatSolver;
import cleave.term.Model;
import cleave.term.Term;
import cleave.util.Cancellation;
import cleave.util.IntList;
import cleave.util.Statistics;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * A SAT solver and its theories, holding one problem after another.
 *
 * <p>The theories know nothing of push and pop. Each assertion level above 0 has a guard literal
 * that queries assume and a pop makes false; what popped formulas leave behind is garbage, and the
 * engine replaces the encoding when that has cost enough.
 */
final class Encoding implements Statistics.Source {
  /** Encoding a variable costs about as much as assigning it this many times. */
  private static final int ENCODING_COST = 40;

  /** The fixed cost of a new encoding, in variables. */
  private static final int SETUP_COST = 50;

  private static final int HANDED_OVER_GLUE = 6;

  private final SatSolver sat;
  private final ValueTheories theories;
  private final Encoder encoder;
  private final List<Frame> frames = new ArrayList<>();
  private final IntList guards = new IntList();
  private final Map<String, Integer> exclusionGuards = new HashMap<>();
  private Problem problem;
  private int[] assumptions = {};
  private @Nullable AtomMap atomMap;
  private boolean loaded;

  /** The SAT variables that were made for popped layers and past assumptions. */
  private int garbage;

  private int assumptionVariables;

  /** The garbage summed over the queries so far, each of which had to assign it. */
  private long waste;

  /** An encoded layer; {@code liveVariables} counts those of the layers below too. */
  private record Frame(Layer layer, int guard, int liveVariables) {}

  Encoding(Problem first, Style style) {
    this.problem = first;
    this.sat = new SatSolver(style);
    this.theories =
        new ValueTheories(
            sat,
            style,
            new Supplier<>() {
              @Override
              public List<Term> get() {
                return problem.formulas();
              }
            });
    this.encoder = new Encoder(sat, theories);
  }

  SatSolver sat() {
    return sat;
  }

  Model model() {
    return encoder.model();
  }

  AtomMap atomMap() {
    if (atomMap == null) {
      atomMap = new AtomMap(problem.atoms(sat.cancellation()), encoder, sat.cancellation());
    }
    return atomMap;
  }

  boolean hasGarbage() {
    return garbage > 0;
  }

  /** The literals of the problem's assumptions, in their order. */
  int[] assumptions() {
    return assumptions;
  }

  /** The guards of the open assertion levels, outermost first. */
  IntList guards() {
    return guards;
  }

  /**
   * Encodes what is new in the problem and leaves the solver at level 0.
   *
   * @return false if a new encoding is due, for garbage or because another procedure is needed;
   *     this one is then only good for {@link #handOver}
   */
  boolean load(Problem next, Cancellation cancellation) {
    sat.reset();
    encoder.obey(cancellation);
    sat.setCancellation(cancellation);
    if (loaded && next == problem) {
      return true;
    }
    problem = next;
    List<Layer> newLayers = retire();
    if (loaded && !canContinue(newLayers)) {
      return false;
    }
    for (Layer layer : newLayers) {
      encode(layer, cancellation);
    }
    int before = sat.variableCount();
    assumptions = new int[problem.assumptions().size()];
    for (int i = 0; i < assumptions.length; i++) {
      assumptions[i] = encoder.literal(problem.assumptions().get(i));
    }
    assumptionVariables = sat.variableCount() - before;
    loaded = true;
    return true;
  }

  /**
   * A literal that rules the cube out. It stays the same for this problem, so lemmas carry over.
   */
  int exclusionGuard(int[] cube) {
    String key = IntList.of(cube).toString();
    Integer guard = exclusionGuards.get(key);
    if (guard == null) {
      guard = Lit.positive(sat.newVariable());
      exclusionGuards.put(key, guard);
      int[] clause = new int[cube.length + 1];
      for (int i = 0; i < cube.length; i++) {
        clause[i] = Lit.not(atomMap().toSat(cube[i]));
      }
      clause[cube.length] = Lit.not(guard);
      sat.addClause(clause);
    }
    return guard;
  }

  /** Gives a new encoding of the same problem the good learnt clauses that speak only of it. */
  void handOver(Encoding successor) {
    IntList images = new IntList();
    images.padTo(sat.variableCount(), Lit.NONE);
    for (int i = 0; i < guards.size(); i++) {
      images.set(Lit.variable(guards.get(i)), successor.guards.get(i));
    }
    for (int[] clause : sat.learntClauses(HANDED_OVER_GLUE)) {
      if (translate(clause, images, successor)) {
        successor.sat.addLemma(clause);
      }
    }
  }

  private boolean translate(int[] clause, IntList guardImages, Encoding successor) {
    for (int i = 0; i < clause.length; i++) {
      int guard = guardImages.get(Lit.variable(clause[i]));
      int shared = atomMap().toShared(clause[i]);
      if (guard != Lit.NONE) {
        clause[i] = Lit.withValue(guard, !Lit.isNegated(clause[i]));
      } else if (shared != Lit.NONE) {
        clause[i] = successor.atomMap().toSat(shared);
      } else {
        return false;
      }
    }
    return true;
  }

  @Override
  public void report(Statistics statistics) {
    sat.report(statistics);
    theories.report(statistics);
    encoder.report(statistics);
  }

  /** Switches off what the problem has dropped, and returns its new layers, oldest first. */
  private List<Layer> retire() {
    List<Layer> newLayers = new ArrayList<>();
    Layer kept = problem.top();
    for (; kept != null && !isEncoded(kept); kept = kept.below()) {
      newLayers.add(kept);
    }
    Collections.reverse(newLayers);
    garbage += liveVariables() + assumptionVariables + exclusionGuards.size();
    frames.subList(kept == null ? 0 : kept.depth() + 1, frames.size()).clear();
    garbage -= liveVariables();
    while (!guards.isEmpty() && guards.last() != topGuard()) {
      sat.addClause(Lit.not(guards.pop()));
    }
    for (int guard : exclusionGuards.values()) {
      sat.addClause(Lit.not(guard));
    }
    exclusionGuards.clear();
    atomMap = null;
    return newLayers;
  }

  private boolean canContinue(List<Layer> newLayers) {
    waste += garbage;
    int live = liveVariables();
    if (garbage > live / 4 && waste > (long) ENCODING_COST * (live + SETUP_COST)) {
      return false;
    }
    List<Term> formulas = new ArrayList<>(problem.assumptions());
    for (Layer layer : newLayers) {
      formulas.addAll(layer.formulas());
    }
    return theories.cover(formulas);
  }

  private void encode(Layer layer, Cancellation cancellation) {
    int before = sat.variableCount();
    Layer below = layer.below();
    int guard = topGuard();
    if (layer.scope() > (below == null ? 0 : below.scope())) {
      guard = Lit.positive(sat.newVariable());
      sat.freeze(Lit.variable(guard));
      guards.add(guard);
    }
    for (Term formula : layer.formulas()) {
      cancellation.throwIfRequested();
      encoder.assertFormula(guard, formula);
    }
    frames.add(new Frame(layer, guard, liveVariables() + sat.variableCount() - before));
  }

  private boolean isEncoded(Layer layer) {
    return layer.depth() < frames.size() && frames.get(layer.depth()).layer == layer;
  }

  /** The guard of the innermost open level; true if none is open. */
  int topGuard() {
    return frames.isEmpty() ? Lit.TRUE : frames.get(frames.size() - 1).guard;
  }

  private int liveVariables() {
    return frames.isEmpty() ? 0 : frames.get(frames.size() - 1).liveVariables;
  }
}
