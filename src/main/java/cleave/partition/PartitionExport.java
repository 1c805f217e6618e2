package cleave.partition;

import cleave.engine.Answer;
import cleave.engine.Engine;
import cleave.engine.Outcome;
import cleave.option.Option;
import cleave.option.Options;
import cleave.preprocess.Problem;
import cleave.term.Term;
import cleave.term.TermFactory;
import cleave.util.Cancellation;
import cleave.util.Statistics;
import java.util.ArrayList;
import java.util.List;

/**
 * The result of {@code compute-partitions}.
 *
 * @param outcome unknown, unless the partitioning solver solved the whole query
 * @param formulas over the user's symbols, pairwise disjoint and together valid; none if solved
 */
public record PartitionExport(Outcome outcome, List<Term> formulas) {
  /**
   * Runs one partitioning solver on the calling thread. If it ends early, for lack of time or
   * because it refutes the rest, that rest is the last formula.
   *
   * @throws cleave.option.OptionException if the strategy cannot make that many partitions
   */
  public static PartitionExport compute(
      Options options,
      Problem problem,
      Engine engine,
      TermFactory terms,
      Cancellation stop,
      Statistics statistics) {
    int count = (int) options.number(Option.COMPUTE_PARTITIONS);
    Split split = new Split(Strategy.chosen(options), count);
    Partitioner partitioner = new Partitioner(split, options.number(Option.SEED));
    Timing timing = Timing.of(options);
    if (options.flag(Option.DETERMINISTIC)) {
      engine.encode(stop);
      timing = timing.on(() -> engine.work() * Timing.NANOS_PER_WORK);
    }
    Outcome outcome =
        partitioner.complete(
            (part, observer) -> engine.solve(part.cube(), part.excluded(), stop, observer),
            new Timer(timing, 0));
    List<Term> formulas = new ArrayList<>();
    if (outcome.answer() == Answer.UNKNOWN) {
      Partitioning made = partitioner.partitioning();
      Differences spelling = new Differences(terms);
      for (int i = 0; i < made.size(); i++) {
        formulas.add(spelling.of(made.get(i).formula(problem.atoms(stop), terms)));
      }
    }
    statistics.add("partitions.made", formulas.size());
    return new PartitionExport(outcome, formulas);
  }
}
