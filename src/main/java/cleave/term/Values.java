package cleave.term;

import cleave.number.Rational;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Witnesses that sorts are not empty. */
public final class Values {
  private Values() {}

  /**
   * The value that a model gives where nothing is demanded.
   *
   * @throws SortException for a datatype that has no finite value
   */
  public static Value any(Sort sort) {
    Value value = witness(sort, new HashSet<>());
    if (value == null) {
      throw new SortException("datatype " + sort + " is not well founded: it has no finite value");
    }
    return value;
  }

  private static @Nullable Value witness(Sort sort, Set<Datatype> open) {
    if (sort == Sort.BOOL) {
      return Value.Bool.FALSE;
    } else if (sort.isNumeric()) {
      return new Value.Numeric(sort, Rational.ZERO);
    } else if (sort instanceof Sort.BitVec bits) {
      return new Value.Bits(bits.width(), BigInteger.ZERO);
    } else if (sort instanceof Sort.Array array) {
      Value element = witness(array.element(), open);
      return element == null ? null : new ArrayValue(array, element, Map.of());
    } else if (sort instanceof Datatype datatype) {
      return open.add(datatype) ? construct(datatype, open) : null;
    }
    return new Value.Element(sort, 0);
  }

  private static @Nullable Value construct(Datatype datatype, Set<Datatype> open) {
    Value result = null;
    for (Datatype.Constructor constructor : datatype.constructors()) {
      List<Value> fields = new ArrayList<>();
      for (Datatype.Selector selector : constructor.selectors()) {
        Value field = witness(selector.symbol().range(), open);
        if (field == null) {
          break;
        }
        fields.add(field);
      }
      if (fields.size() == constructor.selectors().size()) {
        result = new DatatypeValue(constructor, fields);
        break;
      }
    }
    open.remove(datatype);
    return result;
  }
}
