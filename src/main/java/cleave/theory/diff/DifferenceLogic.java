package cleave.theory.diff;

import cleave.number.Rational;
import cleave.sat.Core;
import cleave.sat.Lit;
import cleave.sat.Theory;
import cleave.term.Sort;
import cleave.term.Value;
import cleave.theory.LinearSum;
import cleave.theory.NumericTheory;
import cleave.util.IntList;
import cleave.util.LongIntMap;
import cleave.util.Statistics;
import java.util.Arrays;

/**
 * Decides the formulas of a {@link Fragment}. A variable is a vertex plus an offset, and all
 * numbers are whole multiples of the fragment's unit, so Real constraints become Int ones.
 */
public final class DifferenceLogic implements NumericTheory, Theory, Statistics.Source {
  /** The vertex that stands for the number 0. */
  private static final int ZERO = 0;

  private static final int PHASE = Integer.getInteger("phase", 1);

  private final Core core;
  private final Sort sort;
  private final Rational scale;
  private final Edges edges;
  private final Graph graph;

  // By variable.
  private final IntList vertices = new IntList();
  private long[] offsets = new long[16];

  private final LongIntMap equalities = new LongIntMap();
  private final IntList asserted = new IntList();
  private int added;

  /** For each level: how many edges were asserted, and how many of them added, when it opened. */
  private final IntList levelMarks = new IntList();

  private boolean hasShared;
  private long largestNumber;
  private long[] values = {};
  private long conflicts;

  public DifferenceLogic(Core core, Fragment fragment) {
    this(core, fragment.sort(), fragment.scale(), fragment.denseVertices());
  }

  /** Uses a distance matrix, at first of that size, if {@code denseVertices} is positive. */
  DifferenceLogic(Core core, Sort sort, Rational scale, int denseVertices) {
    this.core = core;
    this.sort = sort;
    this.scale = scale;
    edges = new Edges(core, this);
    graph =
        denseVertices > 0
            ? new DenseGraph(core, this, edges, denseVertices)
            : new SparseGraph(core, this, edges);
    graph.addVertex();
    core.addTheory(this);
  }

  @Override
  public int newVariable(Sort variableSort) {
    assert variableSort == sort;
    return variableAt(graph.addVertex(), 0);
  }

  @Override
  public int define(Sort variableSort, LinearSum sum, Rational offset) {
    if (sum.size() == 0) {
      return variableAt(ZERO, scaled(offset));
    } else if (sum.size() > 1 || !sum.coefficient(0).isOne()) {
      throw new IllegalArgumentException("not a variable plus an offset");
    }
    int base = sum.variable(0);
    return variableAt(vertices.get(base), offsets[base] + scaled(offset));
  }

  @Override
  public int atMost(LinearSum sum, Rational bound) {
    return compare(sum, bound, 1);
  }

  @Override
  public int atLeast(LinearSum sum, Rational bound) {
    return compare(sum, bound, -1);
  }

  @Override
  public int equalTo(LinearSum sum, Rational value) {
    return both(atMost(sum, value), atLeast(sum, value));
  }

  @Override
  public int equality(int x, int y) {
    long difference = offsets[y] - offsets[x];
    return both(
        literal(vertices.get(y), vertices.get(x), difference),
        literal(vertices.get(x), vertices.get(y), -difference));
  }

  @Override
  public void share(int variable) {
    hasShared = true;
  }

  @Override
  public Value value(int variable) {
    int vertex = vertices.get(variable);
    long number = offsets[variable] + (vertex < values.length ? values[vertex] - values[ZERO] : 0);
    return new Value.Numeric(sort, Rational.of(number).divide(scale));
  }

  @Override
  public void assign(int literal) {
    asserted.add(edges.ofLiteral(literal));
  }

  @Override
  public boolean propagate() {
    if (added == 0 && !asserted.isEmpty()) {
      graph.prepareFor(asserted);
    }
    while (added < asserted.size()) {
      int edge = asserted.get(added);
      if (!edges.isSubsumed(edge) && !graph.add(edge)) {
        conflicts++;
        return false;
      }
      graph.limitDrift();
      if ((++added & 63) == 0 && core.stopRequested()) {
        return true;
      }
    }
    graph.finishRound();
    return true;
  }

  @Override
  public void explain(int literal, IntList antecedents) {
    graph.explain(edges.ofLiteral(literal), antecedents);
  }

  @Override
  public void pushLevel() {
    levelMarks.add(asserted.size());
    levelMarks.add(added);
    graph.pushLevel();
  }

  @Override
  public void backtrack(int level) {
    if (2 * level < levelMarks.size()) {
      asserted.truncate(levelMarks.get(2 * level));
      added = levelMarks.get(2 * level + 1);
      levelMarks.truncate(2 * level);
      graph.backtrack(level);
    }
  }

  @Override
  public Verdict finalCheck() {
    if (added < asserted.size()) {
      return Verdict.CONTINUE;
    }
    values =
        hasShared
            ? Spreading.values(graph, 2 * largestNumber + 1)
            : Arrays.copyOf(graph.potential, graph.vertexCount);
    return Verdict.CONSISTENT;
  }

  /** The side that the potential is on, which can be asserted without a conflict. */
  @Override
  public int preferredLiteral(int variable) {
    if (PHASE == 0) {
      return Lit.NONE;
    }
    int literal = Lit.positive(variable);
    return Lit.withValue(literal, graph.slack(edges.ofLiteral(literal)) >= 0);
  }

  @Override
  public void report(Statistics statistics) {
    statistics.add("diff.vertices", graph.vertexCount);
    statistics.add("diff.atoms", edges.count() / 2);
    statistics.add("diff.conflicts", conflicts);
    statistics.add("diff.propagations", graph.implications);
  }

  private int variableAt(int vertex, long offset) {
    int variable = vertices.size();
    if (variable == offsets.length) {
      offsets = Arrays.copyOf(offsets, 2 * variable);
    }
    vertices.add(vertex);
    offsets[variable] = offset;
    largestNumber = Math.max(largestNumber, Math.abs(offset));
    return variable;
  }

  /** The literal of {@code sign * sum <= sign * bound}, for a multiple of x or of x - y. */
  private int compare(LinearSum sum, Rational bound, int sign) {
    Rational factor = sum.coefficient(0);
    if (sum.size() > 2 || (sum.size() == 2 && !factor.add(sum.coefficient(1)).isZero())) {
      throw new IllegalArgumentException("not a difference");
    }
    int x = sum.variable(0);
    int head = vertices.get(x);
    int tail = sum.size() == 1 ? ZERO : vertices.get(sum.variable(1));
    long offset = offsets[x] - (sum.size() == 1 ? 0 : offsets[sum.variable(1)]);
    Rational limit = bound.divide(factor);
    return factor.signum() == sign
        ? literal(tail, head, scaled(limit) - offset)
        : literal(head, tail, scaled(limit.negate()) + offset);
  }

  /** The number in units, rounded down; only bounds on Int variables need the rounding. */
  private long scaled(Rational number) {
    return number.multiply(scale).floor().smallNumerator();
  }

  private int literal(int tail, int head, long weight) {
    if (tail == head) {
      return weight >= 0 ? Lit.TRUE : Lit.FALSE;
    }
    largestNumber = Math.max(largestNumber, Math.abs(weight));
    int arcCount = edges.arcCount();
    int edge = edges.edge(tail, head, weight);
    if (edges.arcCount() > arcCount) {
      graph.addArc(arcCount);
    }
    return edges.literal(edge);
  }

  /** The conjunction of an upper and a lower bound at the same number. */
  private int both(int atMost, int atLeast) {
    if (atMost == Lit.FALSE || atLeast == Lit.FALSE || atMost == Lit.not(atLeast)) {
      return Lit.FALSE;
    } else if (atMost == Lit.TRUE) {
      return atLeast;
    }
    long key = LongIntMap.unorderedPair(atMost, atLeast);
    int equal = equalities.get(key);
    if (equal == LongIntMap.ABSENT) {
      equal = Lit.positive(core.newVariable());
      equalities.put(key, equal);
      core.freeze(Lit.variable(equal));
      core.addClause(Lit.not(equal), atMost);
      core.addClause(Lit.not(equal), atLeast);
      core.addClause(equal, Lit.not(atMost), Lit.not(atLeast));
    }
    return equal;
  }
}
