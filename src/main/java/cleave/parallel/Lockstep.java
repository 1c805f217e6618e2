package cleave.parallel;

import java.util.Arrays;
import java.util.concurrent.locks.Condition;
import java.util.concurrent.locks.ReentrantLock;

/**
 * Makes a parallel run repeatable (Olszewski, Ansel and Amarasinghe, 2009). Each worker has a clock
 * that counts its work, and touches what workers share only in its <em>turn</em>: while its clock
 * is the earliest, with ties going to the lower number. Between turns they all search at once.
 */
final class Lockstep implements Turns {
  private static final long ABSENT = Long.MAX_VALUE;

  private final ReentrantLock lock = new ReentrantLock();
  private final Condition[] turns;

  /** By worker: the time before which it will not take a turn. */
  private final long[] clocks;

  /** Worker 0 starts with the turn. */
  Lockstep(int workers) {
    turns = new Condition[workers];
    Arrays.setAll(turns, worker -> lock.newCondition());
    clocks = new long[workers];
    Arrays.fill(clocks, 1, workers, ABSENT);
  }

  @Override
  public boolean isLockstep() {
    return true;
  }

  @Override
  public void join(int worker) {
    lock.lock();
    try {
      long now = clocks[earliest()];
      clocks[worker] = now == ABSENT ? 0 : now + 1;
    } finally {
      lock.unlock();
    }
  }

  @Override
  public void advance(int worker, long work) {
    lock.lock();
    try {
      clocks[worker] = work == ABSENT ? ABSENT : clocks[worker] + work;
      turns[earliest()].signal();
    } finally {
      lock.unlock();
    }
  }

  @Override
  public void leave(int worker) {
    advance(worker, ABSENT);
  }

  /** Every other worker soon advances or leaves, so the wait needs no interrupt. */
  @Override
  public void awaitTurn(int worker) {
    lock.lock();
    try {
      while (earliest() != worker) {
        turns[worker].awaitUninterruptibly();
      }
    } finally {
      lock.unlock();
    }
  }

  @Override
  public long now() {
    lock.lock();
    try {
      return clocks[earliest()];
    } finally {
      lock.unlock();
    }
  }

  private int earliest() {
    int earliest = 0;
    for (int worker = 1; worker < clocks.length; worker++) {
      if (clocks[worker] < clocks[earliest]) {
        earliest = worker;
      }
    }
    return earliest;
  }
}
