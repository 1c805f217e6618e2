package cleave.engine;

import cleave.term.ArrayValue;
import cleave.term.Datatype;
import cleave.term.DatatypeValue;
import cleave.term.Model;
import cleave.term.Op;
import cleave.term.Sort;
import cleave.term.Symbol;
import cleave.term.Value;
import cleave.theory.array.ArrayTheory;
import cleave.theory.array.Cells;
import cleave.theory.datatype.DatatypeTheory;
import cleave.theory.datatype.Recursion;
import cleave.theory.euf.Arrangement;
import cleave.theory.euf.EGraph;
import cleave.theory.euf.Nodes;
import cleave.util.Cancellation;
import cleave.util.IntList;
import cleave.util.LongIntMap;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * The value of each class in a candidate model.
 *
 * <p>Arrays and constructions are built as soon as their parts are. Only when none can be does an
 * unconstrained datatype class get a value, one that is no part of any value so far. All that is
 * built on it is then new as well, so different datatype classes get different values.
 */
final class ClassValues {
  private final EGraph graph;
  private final Nodes nodes;
  private final Arrangement arrangement;
  private final FreshValues fresh;
  private final @Nullable Value[] valueOfRoot;
  private final int[] constructions;
  private final @Nullable Cells cells;
  private final Map<Integer, Value> fallbackOfComponent = new HashMap<>();

  /** For each root without a value, the compound classes that it is a part of. */
  private final @Nullable IntList[] wholes;

  private final int[] missingParts;
  private final IntList ready = new IntList();
  private final Cancellation cancellation;

  ClassValues(
      EGraph graph,
      Arrangement arrangement,
      @Nullable ArrayTheory arrays,
      @Nullable DatatypeTheory datatypes,
      Cancellation cancellation) {
    this.cancellation = cancellation;
    this.graph = graph;
    this.nodes = graph.nodes();
    this.arrangement = arrangement;
    fresh = new FreshValues(arrangement);
    valueOfRoot = new Value[arrangement.size()];
    wholes = new IntList[arrangement.size()];
    missingParts = new int[arrangement.size()];
    constructions = datatypes == null ? new int[0] : datatypes.constructions();
    BitSet visibleArrays = arrays == null ? new BitSet() : visibleArrays(arrays);
    cells = arrays == null ? null : arrays.cells();
    setSimpleValues();
    IntList unconstrained = schedule(visibleArrays);
    buildReady();
    if (datatypes != null) {
      chooseFreely(unconstrained, datatypes);
    }
  }

  Value of(int node) {
    return Objects.requireNonNull(valueOfRoot[graph.root(node)]);
  }

  /** Interprets the symbols, and the selectors where they meet the wrong constructor. */
  void fill(Model model) {
    for (int node = 0; node < valueOfRoot.length; node++) {
      if (nodes.label(node) instanceof Symbol symbol) {
        model.set(symbol, argumentsOf(node), of(node));
      } else if (nodes.label(node) instanceof Datatype.Selector selector
          && ((DatatypeValue) of(nodes.arg(node, 0))).constructor() != selector.constructor()) {
        model.set(selector.symbol(), argumentsOf(node), of(node));
      }
    }
  }

  /** All array classes but the links in a chain of stores, whose values would be quadratic. */
  private BitSet visibleArrays(ArrayTheory arrays) {
    BitSet roots = new BitSet();
    for (int node = 0; node < valueOfRoot.length; node++) {
      Op op = nodes.op(node);
      if (op != Op.ITE && op != Op.EQ) {
        markArguments(node, op == Op.SELECT || op == Op.STORE ? 1 : 0, roots);
      }
      if (op != Op.ITE && op != Op.STORE && nodes.sort(node) instanceof Sort.Array) {
        roots.set(graph.root(node));
      }
    }
    IntList disequalities = arrays.unwitnessedDisequalities();
    for (int i = 0; i < disequalities.size(); i++) {
      markArguments(disequalities.get(i), 0, roots);
    }
    return roots;
  }

  private void markArguments(int node, int from, BitSet roots) {
    for (int i = from; i < nodes.arity(node); i++) {
      if (nodes.sort(nodes.arg(node, i)) instanceof Sort.Array) {
        roots.set(graph.root(nodes.arg(node, i)));
      }
    }
  }

  private void setSimpleValues() {
    for (int node = 0; node < valueOfRoot.length; node++) {
      if (nodes.label(node) instanceof Value value) {
        set(node, value);
      } else if (graph.root(node) == node && nodes.variable(node) != Nodes.NONE) {
        valueOfRoot[node] = arrangement.sharedValue(node);
      }
    }
    for (int node = 0; node < valueOfRoot.length; node++) {
      if (isOpenRoot(node) && nodes.sort(node) instanceof Sort.Uninterpreted) {
        valueOfRoot[node] = fresh.preferablyUnused(nodes.sort(node));
      }
    }
  }

  private boolean isOpenRoot(int node) {
    return graph.root(node) == node && valueOfRoot[node] == null;
  }

  /** Notes what each compound class waits for, and returns the unconstrained ones. */
  private IntList schedule(BitSet visibleArrays) {
    IntList unconstrained = new IntList();
    for (int root = 0; root < valueOfRoot.length; root++) {
      if (visibleArrays.get(root)) {
        await(root, arrayParts(root));
      } else if (isOpenRoot(root) && nodes.sort(root) instanceof Datatype) {
        if (constructions[root] == Nodes.NONE) {
          unconstrained.add(root);
        } else {
          await(root, fieldsOf(constructions[root]));
        }
      }
    }
    return unconstrained;
  }

  /** Inner sorts go first: an array can lose a part, so it must be built before its container. */
  private void chooseFreely(IntList roots, DatatypeTheory datatypes) {
    long[] ranksAndRoots = new long[roots.size()];
    for (int i = 0; i < ranksAndRoots.length; i++) {
      ranksAndRoots[i] = LongIntMap.pair(recursionOf(roots.get(i), datatypes).rank(), roots.get(i));
    }
    Arrays.sort(ranksAndRoots);
    for (long rankAndRoot : ranksAndRoots) {
      int root = (int) rankAndRoot;
      set(root, fresh.unused(nodes.sort(root), recursionOf(root, datatypes)));
      buildReady();
    }
  }

  private Recursion recursionOf(int root, DatatypeTheory datatypes) {
    return Objects.requireNonNull(datatypes.recursionOf((Datatype) nodes.sort(root)));
  }

  private IntList fieldsOf(int construction) {
    IntList fields = new IntList();
    for (int i = 0; i < nodes.arity(construction); i++) {
      fields.add(nodes.arg(construction, i));
    }
    return fields;
  }

  private IntList arrayParts(int root) {
    int component = cells().component(root);
    IntList parts = nodes.op(component) == Op.CONST_ARRAY ? fieldsOf(component) : new IntList();
    IntList reads = cells().readsOf(root);
    for (int i = 0; i < reads.size(); i++) {
      parts.add(nodes.arg(reads.get(i), 1));
      parts.add(reads.get(i));
    }
    return parts;
  }

  private void await(int root, IntList parts) {
    cancellation.throwIfRequested();
    for (int i = 0; i < parts.size(); i++) {
      int part = graph.root(parts.get(i));
      if (valueOfRoot[part] == null) {
        IntList waiting = wholes[part] != null ? wholes[part] : new IntList(2);
        waiting.add(root);
        wholes[part] = waiting;
        missingParts[root]++;
      }
    }
    if (missingParts[root] == 0) {
      ready.add(root);
    }
  }

  private void buildReady() {
    while (!ready.isEmpty()) {
      int root = ready.pop();
      cancellation.throwIfRequested();
      if (nodes.sort(root) instanceof Sort.Array sort) {
        set(root, buildArray(sort, root));
      } else {
        Datatype.Constructor constructor = (Datatype.Constructor) nodes.label(constructions[root]);
        set(root, new DatatypeValue(constructor, argumentsOf(constructions[root])));
      }
    }
  }

  private Value buildArray(Sort.Array sort, int root) {
    int component = cells().component(root);
    Value fallback = fallbackOfComponent.get(component);
    if (fallback == null) {
      boolean isConstant = nodes.op(component) == Op.CONST_ARRAY;
      fallback = isConstant ? of(nodes.arg(component, 0)) : fresh.preferablyUnused(sort.element());
      fallbackOfComponent.put(component, fallback);
    }
    Map<Value, Value> entries = new LinkedHashMap<>();
    IntList reads = cells().readsOf(root);
    for (int i = 0; i < reads.size(); i++) {
      entries.put(of(nodes.arg(reads.get(i), 1)), of(reads.get(i)));
    }
    return new ArrayValue(sort, fallback, entries);
  }

  private void set(int root, Value value) {
    valueOfRoot[root] = value;
    fresh.reserve(value);
    IntList waiting = wholes[root];
    for (int i = 0; waiting != null && i < waiting.size(); i++) {
      if (--missingParts[waiting.get(i)] == 0) {
        ready.add(waiting.get(i));
      }
    }
  }

  private List<Value> argumentsOf(int node) {
    List<Value> values = new ArrayList<>(nodes.arity(node));
    for (int i = 0; i < nodes.arity(node); i++) {
      values.add(of(nodes.arg(node, i)));
    }
    return values;
  }

  private Cells cells() {
    return Objects.requireNonNull(cells);
  }
}
