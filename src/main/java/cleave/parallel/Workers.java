package cleave.parallel;

import cleave.engine.Outcome;
import cleave.engine.SearchObserver;
import cleave.partition.Partition;
import cleave.util.Cancellation;
import org.jspecify.annotations.Nullable;

/** Where the jobs of one query are searched. Each worker number belongs to one thread. */
interface Workers {
  Outcome solve(
      int worker, Partition partition, Cancellation stop, @Nullable SearchObserver observer);

  /** Nanoseconds since the worker first searched this query; 0 if it has not. */
  long age(int worker);
}
