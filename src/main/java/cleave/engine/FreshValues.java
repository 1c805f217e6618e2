package cleave.engine;

import cleave.number.Rational;
import cleave.term.ArrayValue;
import cleave.term.DatatypeValue;
import cleave.term.Sort;
import cleave.term.Value;
import cleave.term.Values;
import cleave.theory.datatype.Recursion;
import cleave.theory.euf.Arrangement;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** Values that a model under construction does not use yet. */
final class FreshValues {
  private final Arrangement arrangement;
  private final Set<Value> used = new HashSet<>();
  private final Map<Sort, Integer> nextNumber = new HashMap<>();
  private final Map<Sort, Value> lastCandidate = new HashMap<>();

  FreshValues(Arrangement arrangement) {
    this.arrangement = arrangement;
  }

  /** Notes a value and its fields, at any depth, as used. */
  void reserve(Value value) {
    List<Value> open = new ArrayList<>(List.of(value));
    while (!open.isEmpty()) {
      Value part = open.remove(open.size() - 1);
      if (!(part instanceof ArrayValue) && used.add(part) && part instanceof DatatypeValue whole) {
        open.addAll(whole.fields());
      }
    }
  }

  /** An unused value if that is easy, as it always is for an uninterpreted sort; else any. */
  Value preferablyUnused(Sort sort) {
    if (sort instanceof Sort.Array array) {
      return new ArrayValue(array, preferablyUnused(array.element()), Map.of());
    }
    boolean numbered =
        sort.isNumeric() || sort instanceof Sort.BitVec || sort instanceof Sort.Uninterpreted;
    int number = nextNumber.getOrDefault(sort, 0);
    while (numbered && number < sort.cardinality()) {
      Value value = numbered(sort, number++);
      nextNumber.put(sort, number);
      if (!arrangement.isTaken(value) && !used.contains(value)) {
        return value;
      }
    }
    return Values.any(sort);
  }

  /** A value of a recursive datatype that is no part of any reserved value. */
  Value unused(Sort datatype, Recursion recursion) {
    Value value = lastCandidate.get(datatype);
    if (value == null) {
      value = Values.any(datatype);
    }
    while (used.contains(value)) {
      value = recursion.around(value);
    }
    lastCandidate.put(datatype, value);
    return value;
  }

  private static Value numbered(Sort sort, int number) {
    if (sort instanceof Sort.BitVec bits) {
      return new Value.Bits(bits.width(), BigInteger.valueOf(number));
    }
    return sort.isNumeric()
        ? new Value.Numeric(sort, Rational.of(number))
        : new Value.Element(sort, number);
  }
}
