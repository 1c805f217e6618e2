package cleave.term;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertNull;
import static org.junit.jupiter.api.Assertions.assertSame;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import cleave.number.Rational;
import java.lang.ref.WeakReference;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import org.junit.jupiter.api.Test;

class TermFactoryTest {
  private final TermFactory terms = new TermFactory();
  private final Term x = terms.fresh("x", Sort.INT);
  private final Term y = terms.fresh("y", Sort.INT);
  private final Term z = terms.fresh("z", Sort.REAL);

  @Test
  void expandsChainsAndCoercesIntegers() {
    Term realX = terms.toReal(x);
    Term realY = terms.toReal(y);
    Term links = terms.make(Op.AND, terms.make(Op.LT, realX, realY), terms.make(Op.LT, realY, z));
    assertSame(links, terms.make(Op.LT, x, y, z));
    assertSame(terms.make(Op.SUB, terms.make(Op.SUB, x, y), x), terms.make(Op.SUB, x, y, x));
  }

  @Test
  void namesTheArgumentThatDoesNotFit() {
    SortException error = assertThrows(SortException.class, () -> terms.make(Op.DIV, x, z));
    assertEquals("argument 2 of div has sort Real, expected Int", error.getMessage());
  }

  @Test
  void releasesOnlyTermsThatNothingHolds() {
    Term held = terms.make(Op.ADD, x, y);
    WeakReference<Term> dropped = new WeakReference<>(terms.make(Op.SUB, x, y));
    for (int i = 0; i < 5000; i++) {
      terms.number(Sort.INT, Rational.of(i));
    }
    terms.release();
    System.gc();
    assertNull(dropped.get());
    assertSame(held, terms.make(Op.ADD, x, y));
  }

  @Test
  void evaluatesAMillionLevels() {
    Term formula = terms.bool(true);
    for (int i = 0; i < 1_000_000; i++) {
      formula = terms.make(Op.NOT, formula);
    }
    assertTrue(new Evaluator(new Model()).holds(formula));
  }

  @Test
  void arraysOverAFiniteIndexAreEqualWhateverTheirFallback() {
    Sort.Array sort = new Sort.Array(Sort.BOOL, Sort.BOOL);
    ArrayValue allTrue = new ArrayValue(sort, Value.Bool.TRUE, Map.of());
    ArrayValue halfTrue =
        new ArrayValue(sort, Value.Bool.FALSE, Map.of(Value.Bool.FALSE, Value.Bool.TRUE));
    ArrayValue filled = halfTrue.store(Value.Bool.TRUE, Value.Bool.TRUE);
    assertNotEquals(allTrue, halfTrue);
    assertEquals(allTrue, filled);
    assertEquals(allTrue.hashCode(), filled.hashCode());
  }

  @Test
  void everyVersionOfAnArrayKeepsItsOwnElements() {
    Random random = new Random(1);
    List<ArrayValue> versions = new ArrayList<>();
    List<int[]> expected = new ArrayList<>();
    versions.add(new ArrayValue(new Sort.Array(Sort.INT, Sort.INT), integer(0), Map.of()));
    expected.add(new int[3]);
    for (int step = 0; step < 2000; step++) {
      int from = random.nextInt(versions.size());
      int other = random.nextInt(versions.size());
      int index = random.nextInt(3);
      int[] elements = expected.get(from).clone();
      assertEquals(integer(elements[index]), versions.get(from).select(integer(index)));
      assertEquals(
          Arrays.equals(elements, expected.get(other)),
          versions.get(from).equals(versions.get(other)));
      elements[index] = random.nextInt(2);
      versions.add(versions.get(from).store(integer(index), integer(elements[index])));
      expected.add(elements);
    }
  }

  private static Value integer(int value) {
    return new Value.Numeric(Sort.INT, Rational.of(value));
  }

  @Test
  void countsTheValuesOfDatatypes() {
    Datatype option = new Datatype("Option", List.of());
    option.addConstructor("none");
    option.addConstructor("some").addSelector("value", new Sort.Array(Sort.BOOL, Sort.BOOL));
    Datatype stream = new Datatype("Stream", List.of());
    stream.addConstructor("more").addSelector("rest", stream);
    assertEquals(5, option.cardinality());
    assertThrows(SortException.class, () -> Values.any(stream));
  }
}
