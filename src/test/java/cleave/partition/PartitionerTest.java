package cleave.partition;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import cleave.engine.Answer;
import cleave.engine.Engine;
import cleave.engine.SearchObserver;
import cleave.engine.SearchView;
import cleave.option.Option;
import cleave.option.OptionException;
import cleave.option.Options;
import cleave.preprocess.Preprocessor;
import cleave.preprocess.Problem;
import cleave.sat.Lit;
import cleave.term.Evaluator;
import cleave.term.Model;
import cleave.term.Op;
import cleave.term.Sort;
import cleave.term.Term;
import cleave.term.TermFactory;
import cleave.term.TermWalk;
import cleave.util.Cancellation;
import cleave.util.IntList;
import cleave.util.Statistics;
import java.util.ArrayList;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

class PartitionerTest {
  static Stream<Arguments> combinations() {
    List<Arguments> all = new ArrayList<>();
    for (String strategy : Option.PARTITION_STRATEGY.choices()) {
      for (String when :
          strategy.startsWith("cl-") ? List.<String>of() : List.of("climit", "tlimit")) {
        all.add(Arguments.of(strategy, false, when));
        all.add(Arguments.of(strategy, true, when));
      }
    }
    return all.stream();
  }

  @ParameterizedTest
  @MethodSource("combinations")
  void everyAssignmentLiesInExactlyOnePartition(String strategy, boolean random, String when) {
    int split = 0;
    for (int seed = 0; seed < 9; seed++) {
      Formulas input = Formulas.critical(seed);
      int count = strategy.endsWith("scatter") ? 2 + seed % 5 : 2 << seed / 3;
      Options options =
          options(strategy, count)
              .set(Option.RANDOM_PARTITIONING, Boolean.toString(random))
              .set(Option.PARTITION_WHEN, when)
              .set(Option.PARTITION_START_TIME, "0")
              .set(Option.PARTITION_TIME_INTERVAL, "0");
      PartitionExport export = export(options, input.problem(), input.terms);
      if (export.outcome().answer() != Answer.UNKNOWN) {
        assertEquals(input.answerAssuming(List.of()), export.outcome().answer());
        assertEquals(List.of(), export.formulas());
        continue;
      }
      split++;
      int made = export.formulas().size();
      assertTrue(made == count || (strategy.endsWith("scatter") && made > 1 && made < count));
      for (Model model : input.assignments()) {
        assertEquals(1, export.formulas().stream().filter(new Evaluator(model)::holds).count());
      }
    }
    assertTrue(split > 0, "no query was split");
  }

  @ParameterizedTest
  @ValueSource(strings = {"decision-scatter", "heap-cube", "osmt-scatter", "lookahead-clauses"})
  void checkTimingRepeatsItself(String strategy) {
    Options options = options(strategy, 8).set(Option.CHECKS_BEFORE_PARTITION, "50");
    List<Term> first = pigeonPartitions(options);
    assertEquals(8, first.size());
    assertEquals(first.toString(), pigeonPartitions(options).toString());
    options.set(Option.RANDOM_PARTITIONING, "true");
    assertEquals(pigeonPartitions(options).toString(), pigeonPartitions(options).toString());
  }

  @Test
  void randomSelectionFollowsTheSeed() {
    Options options = options("heap-cube", 8).set(Option.RANDOM_PARTITIONING, "true");
    String first = pigeonPartitions(options).toString();
    assertNotEquals(first, pigeonPartitions(options.set(Option.SEED, "1")).toString());
  }

  @Test
  void sourcesRankByTheirOwnMeasure() {
    int[] ranked = new int[AtomSource.values().length];
    SearchObserver judge =
        view -> {
          assertArrayEquals(view.decisions().toArray(), best(AtomSource.DECISION, view));
          ranked[0] += descending(best(AtomSource.HEAP, view), view::activity);
          int[] frequent = best(AtomSource.CL, view);
          ranked[1] += descending(frequent, view::theoryClauseCount);
          assertTrue(IntStream.of(frequent).allMatch(l -> view.theoryClauseCount(l >> 1) > 0));
          return false;
        };
    for (int seed = 0; seed < 5; seed++) {
      Problem problem = new Formulas(Formulas.Kind.REAL, seed, 48).problem();
      new Engine(problem, 0).solve(new int[0], List.of(), new Cancellation(), judge);
    }
    assertTrue(ranked[0] > 0 && ranked[1] > 0, "all scores were equal");
  }

  @Test
  void balancedScatteringTakesTheNearestPowerOfTwo() {
    for (int k = 2; k <= 200; k++) {
      int d = new PartitionType.BalancedScatter().cubeSize(new Partitioning(k));
      for (int other = 1; other < 10; other++) {
        assertTrue(Math.abs(Math.pow(2, -d) - 1.0 / k) <= Math.abs(Math.pow(2, -other) - 1.0 / k));
      }
    }
    assertEquals(List.of(3, 3, 3, 2, 2, 2, 1, 0), cubeSizes(options("osmt-scatter", 8)));
  }

  @Test
  void plainScatteringKeepsOneCubeSize() {
    Options options = options("decision-scatter", 4);
    assertEquals(List.of(2, 2, 2, 0), cubeSizes(options));
    assertEquals(List.of(3, 3, 3, 0), cubeSizes(options.set(Option.PARTITION_CONFLICT_SIZE, "3")));
  }

  @Test
  void aRepeatedOfferStillGivesNewCubes() {
    Partitioning made = new Partitioning(16);
    int[] offer = {2, 4};
    for (int i = 0; i < 4; i++) {
      assertTrue(new PartitionType.Scatter(2).makePartitions(offer, made));
    }
    assertFalse(new PartitionType.Scatter(2).makePartitions(offer, made));
  }

  @ParameterizedTest
  @ValueSource(strings = {"decision-cube", "cl-cube", "lookahead-atoms"})
  void aCubeCountMustBeAPowerOfTwo(String strategy) {
    OptionException error =
        assertThrows(OptionException.class, () -> pigeonPartitions(options(strategy, 6)));
    assertTrue(error.getMessage().contains("power of two"));
  }

  @Test
  void aQueryWithTooFewAtomsIsJustSolved() {
    Formulas input = new Formulas(Formulas.Kind.BOOLEAN, 1, 30);
    PartitionExport export = export(options("heap-cube", 2048), input.problem(), input.terms);
    assertEquals(input.answerAssuming(List.of()), export.outcome().answer());
  }

  @Test
  void atomsWithInternalSymbolsAreFilteredOut() {
    Formulas input = new Formulas(Formulas.Kind.BOOLEAN, 2, 20);
    TermFactory terms = input.terms;
    List<Term> clauses = new ArrayList<>(input.assertions);
    for (Term clause : input.assertions) {
      clauses.add(
          terms.make(
              Op.OR, terms.fresh("a", Sort.BOOL), terms.fresh("b", Sort.BOOL), clause.arg(0)));
    }
    Preprocessor preprocessor = new Preprocessor(terms, new Statistics());
    preprocessor.add(0, clauses, new Cancellation());
    Problem problem = preprocessor.problem(List.of(), new Cancellation());
    Options options = options("heap-cube", 16).set(Option.RANDOM_PARTITIONING, "true");
    List<Term> formulas = export(options, problem, terms).formulas();
    assertEquals(16, formulas.size());
    assertTrue(
        TermWalk.subterms(formulas).stream()
            .noneMatch(term -> term.isVariable() && term.symbol().isInternal()));
  }

  @Test
  void bitsAreExportedAsExtracts() {
    Formulas input = new Formulas(Formulas.Kind.BIT_VECTOR, 1, 10);
    Options options = options("heap-cube", 256).set(Option.RANDOM_PARTITIONING, "true");
    List<Term> formulas = export(options, input.problem(), input.terms).formulas();
    assertTrue(TermWalk.subterms(formulas).stream().anyMatch(term -> term.op() == Op.EXTRACT));
  }

  @Test
  void timeLimitLeavesTheRestAsTheLastPartition() {
    Options options = options("decision-scatter", 8).set(Option.PARTITION_TLIMIT, "0");
    assertTrue(pigeonPartitions(options).get(0).isTrue());
  }

  @ParameterizedTest
  @ValueSource(strings = {"decision-scatter", "lookahead-atoms", "lookahead-clauses"})
  void timeLimitInterruptsPartitioning(String strategy) {
    long[] ticks = {0};
    Timing timing = new Timing(true, 1, 1, 400, () -> ticks[0]++);
    Partitioning made = pigeonPartitioning(options(strategy, 1024), timing);
    assertTrue(made.isComplete() && made.size() > 1 && made.size() < 1024, "" + made.size());
  }

  @Test
  void timerWaitsForT1ThenT2() {
    Timer byChecks = new Timer(new Timing(true, 3, 2, Long.MAX_VALUE, () -> 0), 0);
    assertEquals(List.of(false, false, true, true), checks(byChecks, 4));
    byChecks.restart();
    assertEquals(List.of(false, true), checks(byChecks, 2));

    long[] now = {1000};
    Timer byTime = new Timer(new Timing(false, 30, 5, Long.MAX_VALUE, () -> now[0]), 10);
    now[0] = 1019;
    assertFalse(byTime.check());
    now[0] = 1020;
    assertTrue(byTime.check());
    byTime.restart();
    now[0] = 1024;
    assertFalse(byTime.check());
    now[0] = 1025;
    assertTrue(byTime.check());
  }

  @Test
  void fruitlessAttemptsGetRareButNeverStop() {
    Timer timer = new Timer(new Timing(true, 1, 1, Long.MAX_VALUE, () -> 0), 0);
    List<Boolean> answers = checks(timer, 100_000);
    assertTrue(answers.stream().filter(due -> due).count() < 500);
    assertTrue(answers.lastIndexOf(true) > 90_000);
  }

  private static List<Boolean> checks(Timer timer, int count) {
    return Stream.generate(timer::check).limit(count).toList();
  }

  private static int[] best(AtomSource source, SearchView view) {
    IntList literals = source.collect(view);
    return source.rank(literals, view);
  }

  /** Checks the order, and counts its strict steps. */
  private static int descending(int[] literals, IntToDoubleFunction score) {
    int steps = 0;
    for (int i = 1; i < literals.length; i++) {
      double earlier = score.applyAsDouble(Lit.variable(literals[i - 1]));
      double later = score.applyAsDouble(Lit.variable(literals[i]));
      assertTrue(earlier >= later * 0.999_999);
      steps += earlier > later ? 1 : 0;
    }
    return steps;
  }

  private static Options options(String strategy, int count) {
    return new Options()
        .set(Option.PARTITION_STRATEGY, strategy)
        .set(Option.COMPUTE_PARTITIONS, Integer.toString(count))
        .set(Option.PARTITION_WHEN, "climit");
  }

  private static PartitionExport export(Options options, Problem problem, TermFactory terms) {
    return PartitionExport.compute(
        options, problem, new Engine(problem, 0), terms, new Cancellation(), new Statistics());
  }

  private static List<Term> pigeonPartitions(Options options) {
    TermFactory terms = new TermFactory();
    Problem problem =
        Preprocessor.wholeProblem(terms, Formulas.pigeonhole(terms, 12), new Cancellation());
    return export(options, problem, terms).formulas();
  }

  private static Partitioning pigeonPartitioning(Options options, Timing timing) {
    TermFactory terms = new TermFactory();
    Engine engine =
        new Engine(
            Preprocessor.wholeProblem(terms, Formulas.pigeonhole(terms, 12), new Cancellation()),
            0);
    Split split =
        new Split(Strategy.chosen(options), (int) options.number(Option.COMPUTE_PARTITIONS));
    Cancellation stop = new Cancellation();
    Partitioner partitioner = new Partitioner(split, 0);
    partitioner.complete(
        (part, observer) -> engine.solve(part.cube(), part.excluded(), stop, observer),
        new Timer(timing, 0));
    return partitioner.partitioning();
  }

  private static List<Integer> cubeSizes(Options options) {
    Partitioning made = pigeonPartitioning(options, Timing.of(options));
    return IntStream.range(0, made.size()).mapToObj(i -> made.get(i).cube().length).toList();
  }
}
