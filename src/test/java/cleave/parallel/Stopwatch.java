package cleave.parallel;

import cleave.util.Cancellation;
import java.lang.management.ManagementFactory;
import java.lang.management.ThreadMXBean;
import java.util.concurrent.locks.LockSupport;

/** Reads the CPU time of the thread that made it, and sets deadlines on that clock. */
final class Stopwatch {
  private static final long SHORTEST_NAP = 1_000_000;

  private record Deadline(long nanos, Cancellation stop) {}

  private final ThreadMXBean threads = ManagementFactory.getThreadMXBean();
  private final long owner = Thread.currentThread().getId();
  private final Thread watchdog = new Thread(this::watch);
  private volatile Deadline deadline = new Deadline(Long.MAX_VALUE, new Cancellation());

  Stopwatch() {
    watchdog.setDaemon(true);
    watchdog.start();
  }

  long nanos() {
    return threads.getThreadCpuTime(owner);
  }

  /** A request that is raised when the clock shows this time. It replaces the one before. */
  Cancellation stopAt(long nanos) {
    Cancellation stop = new Cancellation();
    deadline = new Deadline(nanos, stop);
    LockSupport.unpark(watchdog);
    return stop;
  }

  /** A thread's CPU time runs no faster than wall time, so sleeping what is left is safe. */
  private void watch() {
    while (true) {
      Deadline next = deadline;
      long left = next.nanos - nanos();
      if (left > 0) {
        LockSupport.parkNanos(Math.max(left, SHORTEST_NAP));
      } else {
        next.stop.request();
        LockSupport.park();
      }
    }
  }
}
