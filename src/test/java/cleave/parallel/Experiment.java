package cleave.parallel;

import static java.nio.file.StandardOpenOption.APPEND;
import static java.nio.file.StandardOpenOption.CREATE;

import cleave.engine.Answer;
import cleave.engine.Engine;
import cleave.engine.Outcome;
import cleave.option.Option;
import cleave.option.Options;
import cleave.partition.Partition;
import cleave.partition.Partitioner;
import cleave.partition.Partitioning;
import cleave.partition.Split;
import cleave.partition.Strategy;
import cleave.partition.Timer;
import cleave.partition.Timing;
import cleave.preprocess.Problem;
import cleave.scramble.ProblemScrambler;
import cleave.util.Cancellation;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.function.Function;

/**
 * Takes the raw times for {@code contrib/experiment}. Every job runs alone on a fresh engine, and
 * is timed by its thread's CPU time, which leaves out the JIT compiler and other load.
 *
 * <p>The arguments are the suite, the file of raw times, the limit, t1 and t2 in seconds, the most
 * cores, and then strategies as {@code name[+random][+check]:largest[:all]}. A line of raw times is
 * a file, a series, and the results of the series' jobs as {@code answer:seconds}.
 */
public final class Experiment {
  /** A file takes part if its sequential time lies between these multiples of the limit. */
  private static final double EASIEST = 0.5;

  private static final double HARDEST = 3;

  /** Each job encodes the file anew, which may take this share of the limit. */
  private static final double LONGEST_ENCODING = 0.1;

  private static final int WARM_UPS = 3;

  private record Time(Answer answer, long nanos) {
    @Override
    public String toString() {
      return String.format(Locale.ROOT, "%s:%.5f", answer, nanos / 1e9);
    }
  }

  private final Stopwatch stopwatch = new Stopwatch();
  private final Path raw;
  private final long limit;
  private final long t1;
  private final long t2;
  private final int cores;
  private final List<String> strategies;

  /** The files and series in the raw times, joined by a tab. */
  private final Set<String> done = new HashSet<>();

  private Benchmark benchmark;
  private Problem problem;

  private Experiment(List<String> args) throws IOException {
    raw = Path.of(args.get(1));
    limit = nanos(args.get(2));
    t1 = nanos(args.get(3));
    t2 = nanos(args.get(4));
    cores = Integer.parseInt(args.get(5));
    strategies = args.subList(6, args.size());
    for (String line : Files.exists(raw) ? Files.readAllLines(raw) : List.<String>of()) {
      done.add(line.substring(0, Math.max(0, line.lastIndexOf('\t'))));
    }
  }

  public static void main(String[] args) throws IOException {
    Experiment experiment = new Experiment(List.of(args));
    List<Benchmark> suite = Benchmark.ofSuite(Path.of(args[0]));
    for (Benchmark benchmark : suite) {
      experiment.select(benchmark);
    }
    for (Benchmark benchmark : suite) {
      experiment.measure(benchmark);
    }
  }

  /** The first search warms the JIT compiler for this file, so the second is the one to judge. */
  private void select(Benchmark next) throws IOException {
    benchmark = next;
    if (isDone("excluded") || isDone("selected")) {
      return;
    }
    problem = benchmark.load().problem();
    Time sequential = sequential();
    Time encoding = time(limit, stop -> engine().solve(new int[0], List.of(), stop, view -> true));
    boolean chosen =
        sequential.nanos >= EASIEST * limit && encoding.nanos < LONGEST_ENCODING * limit;
    if (chosen) {
      sequential = sequential();
      chosen = sequential.answer != Answer.UNKNOWN && sequential.nanos >= EASIEST * limit;
    }
    save(chosen ? "selected" : "excluded", List.of(sequential, encoding));
  }

  /** The sequential baseline is timed last, so that it has the best compiled code of all. */
  private void measure(Benchmark next) throws IOException {
    benchmark = next;
    if (isDone("excluded") || isDone("sequential")) {
      return;
    }
    System.err.println("measuring " + benchmark.name());
    problem = benchmark.load().problem();
    for (int i = 0; i < WARM_UPS; i++) {
      sequential();
    }
    if (!isDone("scramble")) {
      save("scramble", scrambledCopies());
    }
    for (String strategy : strategies) {
      String[] parts = strategy.split(":", -1);
      for (int count = 2; count <= Integer.parseInt(parts[1]); count *= 2) {
        String series = parts[0] + "-" + count;
        if (!isDone(series)) {
          save(series, partitioning(parts[0], count, parts.length > 2 && count < cores));
        }
      }
    }
    save("sequential", List.of(sequential()));
  }

  private Time sequential() {
    return solve(Partition.WHOLE, (long) (HARDEST * limit));
  }

  /** Only the fastest of the first N copies counts, so each is stopped at the best time so far. */
  private List<Time> scrambledCopies() {
    List<Time> times = new ArrayList<>();
    long best = limit;
    for (int i = 1; i < cores; i++) {
      long seed = i;
      Time time =
          time(
              best,
              stop -> new Engine(ProblemScrambler.scramble(problem, seed, stop), seed).solve(stop));
      times.add(checked(time, true));
      best = time.answer == Answer.UNKNOWN ? best : Math.min(best, time.nanos);
    }
    return times;
  }

  /**
   * The time of the partitioning solver, then that of each partition.
   *
   * @param all whether multijob needs every time; else jobs that cannot change the simulated time
   *     of this partitioning are cut short
   */
  private List<Time> partitioning(String variant, int count, boolean all) {
    Options options =
        new Options()
            .set(Option.PARTITION_STRATEGY, variant.split("\\+", -1)[0])
            .set(Option.RANDOM_PARTITIONING, Boolean.toString(variant.contains("+random")));
    Split split = new Split(Strategy.chosen(options), count);
    boolean byChecks = variant.contains("+check");
    Timing timing =
        new Timing(byChecks, byChecks ? 1 : t1, byChecks ? 1 : t2, limit / 2, stopwatch::nanos);
    List<Partition> partitions = new ArrayList<>();
    Time splitting = time(limit, stop -> split(split, timing, stop, partitions));
    List<Time> times = new ArrayList<>(List.of(checked(splitting, true)));
    long patience = limit - splitting.nanos;
    for (Partition partition : partitions) {
      Time time = patience > 0 ? solve(partition, patience) : new Time(Answer.UNKNOWN, 0);
      times.add(time);
      if (!all && time.answer == Answer.SAT) {
        patience = time.nanos;
      } else if (!all && time.answer == Answer.UNKNOWN && benchmark.expected() == Answer.UNSAT) {
        patience = 0;
      }
    }
    return times;
  }

  private Outcome split(Split split, Timing timing, Cancellation stop, List<Partition> out) {
    Engine engine = engine();
    Partitioner partitioner = new Partitioner(split, 0);
    Outcome outcome =
        partitioner.complete(
            (part, observer) -> engine.solve(part.cube(), part.excluded(), stop, observer),
            new Timer(timing, 0));
    Partitioning made = partitioner.partitioning();
    for (int i = 0; outcome.answer() == Answer.UNKNOWN && i < made.size(); i++) {
      out.add(made.get(i));
    }
    return outcome;
  }

  private Time solve(Partition part, long patience) {
    Time time = time(patience, stop -> engine().solve(part.cube(), part.excluded(), stop, null));
    return checked(time, part == Partition.WHOLE);
  }

  private Engine engine() {
    return new Engine(problem, 0);
  }

  private Time time(long patience, Function<Cancellation, Outcome> job) {
    long start = stopwatch.nanos();
    Answer answer;
    try {
      answer = job.apply(stopwatch.stopAt(start + patience)).answer();
    } catch (Cancellation.CancelledException e) {
      answer = Answer.UNKNOWN;
    }
    return new Time(answer, stopwatch.nanos() - start);
  }

  private Time checked(Time time, boolean whole) {
    boolean decisive = time.answer == Answer.SAT || (whole && time.answer == Answer.UNSAT);
    if (decisive && time.answer != benchmark.expected()) {
      throw new AssertionError("wrong answer on " + benchmark.name());
    }
    return time;
  }

  private boolean isDone(String series) {
    return done.contains(benchmark.name() + "\t" + series);
  }

  private void save(String series, List<Time> times) throws IOException {
    done.add(benchmark.name() + "\t" + series);
    String results = String.join(" ", times.stream().map(Time::toString).toList());
    Files.writeString(
        raw, benchmark.name() + "\t" + series + "\t" + results + "\n", CREATE, APPEND);
  }

  private static long nanos(String seconds) {
    return (long) (1e9 * Double.parseDouble(seconds));
  }
}
