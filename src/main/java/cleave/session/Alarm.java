package cleave.session;

import cleave.util.Cancellation;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/**
 * Cancels a query at its deadline. One thread serves query after query and ends when idle, so
 * arming the alarm costs no thread start.
 */
final class Alarm implements Runnable {
  private static final long IDLE_NANOS = TimeUnit.SECONDS.toNanos(1);

  private @Nullable Cancellation target;
  private long deadline;
  private long wakesAt;
  private boolean running;
  private boolean rang;

  synchronized void arm(Cancellation query, long milliseconds) {
    target = query;
    deadline = System.nanoTime() + Math.min(TimeUnit.MILLISECONDS.toNanos(milliseconds), 1L << 60);
    if (!running) {
      Thread thread = new Thread(this, "cleave-alarm");
      thread.setDaemon(true);
      thread.start();
      running = true;
    } else if (deadline - wakesAt < 0) {
      notifyAll();
    }
  }

  /** Returns whether the deadline came first. */
  synchronized boolean disarm() {
    boolean late = rang;
    target = null;
    rang = false;
    return late;
  }

  @Override
  public synchronized void run() {
    try {
      boolean wasIdle = false;
      while (target != null || !wasIdle) {
        long now = System.nanoTime();
        if (target != null && deadline - now <= 0) {
          target.request();
          target = null;
          rang = true;
        }
        wasIdle = target == null;
        long nap = wasIdle ? IDLE_NANOS : Math.min(deadline - now, IDLE_NANOS);
        wakesAt = now + nap;
        TimeUnit.NANOSECONDS.timedWait(this, nap);
      }
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    } finally {
      running = false;
    }
  }
}
