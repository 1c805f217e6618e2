package cleave.engine;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import cleave.option.Options;
import cleave.session.Session;
import cleave.term.Datatype;
import cleave.term.Evaluator;
import cleave.term.Op;
import cleave.term.Sort;
import cleave.term.Term;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** Judges both answers with the evaluator, which shares no code with the theories. */
class CombinationTest {
  private static final int SEEDS = 20;
  private static final Sort U = new Sort.Uninterpreted("U", List.of());
  private static final Sort BIT = new Sort.BitVec(1);
  private static final Sort UNIT = datatype(List.of(List.of()));
  private static final Sort COLOUR = datatype(List.of(List.of(), List.of(), List.of()));
  private static final Sort OPTION = datatype(List.of(List.of(), List.of(Sort.BOOL)));

  @Test
  void functions() {
    checkRandomFormulas(U, Sort.INT, new Sort.BitVec(2));
  }

  @Test
  void arraysWithManyIndices() {
    Sort row = new Sort.Array(Sort.INT, Sort.INT);
    checkRandomFormulas(
        row, new Sort.Array(U, U), new Sort.Array(Sort.INT, row), new Sort.Array(row, Sort.BOOL));
  }

  @Test
  void arraysWithFewIndices() {
    Sort small = new Sort.Array(Sort.BOOL, BIT);
    checkRandomFormulas(
        small,
        new Sort.Array(COLOUR, Sort.INT),
        new Sort.Array(UNIT, OPTION),
        new Sort.Array(small, UNIT),
        new Sort.Array(small, small));
  }

  @Test
  void datatypes() {
    Datatype tree = new Datatype("Tree", List.of());
    Datatype.Constructor node = tree.addConstructor("node");
    node.addSelector("children", listOf(tree));
    Sort record = datatype(List.of(List.of(new Sort.Array(BIT, Sort.BOOL), OPTION)));
    checkRandomFormulas(
        COLOUR, OPTION, listOf(Sort.INT), tree, record, new Sort.Array(Sort.INT, listOf(UNIT)));
  }

  @Test
  void datatypesAndArraysInEachOther() {
    Sort naturals = listOf(UNIT);
    checkRandomFormulas(
        listOf(new Sort.Array(naturals, Sort.BOOL)), listOf(new Sort.Array(Sort.BOOL, naturals)));
  }

  @Test
  void finiteSortsHaveExactlyTheirCardinality() {
    List<Sort> sorts =
        List.of(
            OPTION,
            new Sort.Array(Sort.BOOL, BIT),
            new Sort.Array(Sort.INT, UNIT),
            new Sort.Array(UNIT, COLOUR),
            datatype(List.of(List.of(), List.of(new Sort.Array(BIT, BIT)))));
    for (Sort sort : sorts) {
      Session session = newSession();
      List<Term> earlier = new ArrayList<>();
      for (int count = 1; count <= sort.cardinality() + 1; count++) {
        Term next = session.terms().fresh("x", sort);
        for (Term other : earlier) {
          session.assertFormula(session.terms().make(Op.DISTINCT, other, next), null);
        }
        earlier.add(next);
        Answer expected = count <= sort.cardinality() ? Answer.SAT : Answer.UNSAT;
        assertEquals(expected, session.check(List.of()), count + " of " + sort);
      }
    }
  }

  /**
   * A sat answer must come with a true model. Most formulas are chosen to hold in a hidden model,
   * which an unsat answer would then contradict.
   */
  private static void checkRandomFormulas(Sort... sorts) {
    for (Sort sort : sorts) {
      int refuted = 0;
      for (int seed = 0; seed < SEEDS; seed++) {
        refuted += checkScript(sort, seed);
      }
      assertTrue(refuted > 0, "no unsatisfiable formula over " + sort);
    }
  }

  private static int checkScript(Sort sort, int seed) {
    Session session = newSession();
    SmallFormulas source = new SmallFormulas(sort, session.terms(), new Random(seed));
    Evaluator hidden = new Evaluator(source.model());
    List<Term> asserted = new ArrayList<>();
    int refuted = 0;
    for (int step = 0; step < 8; step++) {
      for (Term formula : Stream.generate(source::formula).limit(2).toList()) {
        asserted.add(hidden.holds(formula) ? formula : session.terms().make(Op.NOT, formula));
        session.assertFormula(asserted.get(asserted.size() - 1), null);
      }
      Term probe = source.formula();
      session.push();
      session.assertFormula(probe, null);
      Answer answer = session.check(List.of());
      String message = sort + ", seed " + seed + ", step " + step;
      if (answer == Answer.UNSAT && !hidden.holds(probe)) {
        refuted++;
      } else {
        assertEquals(Answer.SAT, answer, message);
        Evaluator found = new Evaluator(session.model());
        assertTrue(found.holds(probe) && asserted.stream().allMatch(found::holds), message);
      }
      session.pop();
    }
    return refuted;
  }

  private static Session newSession() {
    return new Session(new Options().set("threads", "1").set("produce-models", "true"));
  }

  private static Datatype datatype(List<List<Sort>> constructors) {
    Datatype datatype = new Datatype("D" + constructors, List.of());
    for (List<Sort> fields : constructors) {
      Datatype.Constructor constructor = datatype.addConstructor("c" + fields);
      fields.forEach(field -> constructor.addSelector("s" + field, field));
    }
    return datatype;
  }

  private static Datatype listOf(Sort element) {
    Datatype list = new Datatype("List", List.of(element));
    list.addConstructor("nil");
    Datatype.Constructor cons = list.addConstructor("cons");
    cons.addSelector("head", element);
    cons.addSelector("tail", list);
    return list;
  }
}
